package io.scdb.sql.api;

import io.scdb.sql.type.ResultColumn;
import io.scdb.sql.type.TypeKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that are computed as they are read. Columns count from zero. */
public interface ResultRows extends AutoCloseable {
  List<ResultColumn> columns();

  /** Moves to the next row. At the end, and on failure, the rows release what they hold. */
  boolean next();

  /** Returns a boxed value of the class that {@link TypeKind} names, or null. */
  @Nullable Object get(int column);

  boolean isNull(int column);

  /** Returns a value of an integer column without boxing; 0 for NULL. */
  long getLong(int column);

  @Override
  void close();
}
