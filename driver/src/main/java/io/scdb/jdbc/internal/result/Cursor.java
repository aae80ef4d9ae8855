package io.scdb.jdbc.internal.result;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A position in rows. Columns count from zero, and are read only while {@link #isOnRow}. */
sealed interface Cursor permits ForwardCursor, ScrollCursor {
  boolean next() throws SQLException;

  boolean isOnRow();

  /** The number of the current row, from 1; 0 if there is none. */
  long row();

  boolean isBeforeFirst();

  boolean isAfterLast();

  boolean isLast() throws SQLException;

  @Nullable Object get(int column);

  boolean isNull(int column);

  /** Reads an integer column without boxing. */
  long getLong(int column);

  /** Releases the rows. Only for the thread inside the gate. */
  void close();
}
