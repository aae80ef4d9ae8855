package io.scdb.sql.operator;

/** A cursor with nothing to release. */
public interface LeafCursor extends RowCursor {
  @Override
  default void close() {}
}
