package io.scdb.sql.catalog;

import org.jspecify.annotations.Nullable;

/** A named set of objects. */
public record Schema(String name, @Nullable String comment) {
  /** The schema that a new database has. */
  public static final String DEFAULT = "public";

  /** The schema of a session's temporary objects. */
  public static final String TEMPORARY = "pg_temp";

  /** The schema of the standard system views. */
  public static final String INFORMATION = "information_schema";

  /** The schema of our own system views. */
  public static final String SYSTEM = "scdb";

  /** Whether a name is that of a schema of system views. */
  public static boolean isSystem(String name) {
    return Names.same(name, INFORMATION) || Names.same(name, SYSTEM);
  }
}
