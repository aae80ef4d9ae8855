package io.scdb.sql.catalog;

import org.jspecify.annotations.Nullable;

/** The tables and views that a statement can name. Names ignore case. */
public interface Namespace {
  /** Looks in a schema or, given null, among temporary tables and then in the current schema. */
  @Nullable Table table(@Nullable String schema, String name);

  /** Looks in a schema or, given null, in the current schema. */
  @Nullable View view(@Nullable String schema, String name);

  /** Returns the same objects with another current schema, for expanding a view. */
  Namespace in(String schema);
}
