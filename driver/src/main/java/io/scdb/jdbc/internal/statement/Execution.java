package io.scdb.jdbc.internal.statement;

import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.result.ScdbResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** The results of one execution of a statement, and the caller's place among them. */
final class Execution {
  static final Execution NONE = new Execution(0);

  private final @Nullable ScdbResultSet[] rows;
  private final long[] counts;
  private @Nullable ScdbResultSet keys;
  private int position;

  Execution(int results) {
    rows = new ScdbResultSet[results];
    counts = new long[results];
  }

  void set(int index, @Nullable ScdbResultSet result, long count) {
    rows[index] = result;
    counts[index] = count;
  }

  void setKeys(ScdbResultSet result) {
    if (keys != null) {
      keys.discard();
    }
    keys = result;
  }

  @Nullable ScdbResultSet keys() {
    return keys;
  }

  @Nullable ScdbResultSet rows() {
    return position < rows.length ? rows[position] : null;
  }

  long updateCount() {
    return position < counts.length ? counts[position] : -1;
  }

  /** The rows written by all the statements of the text together. */
  long totalCount() {
    long total = 0;
    for (long count : counts) {
      total += Math.max(0, count);
    }
    return total;
  }

  /** Moves on to the first result that has rows. */
  @Nullable ScdbResultSet firstRows() {
    while (position < rows.length && rows[position] == null) {
      position++;
    }
    return rows();
  }

  /** Moves to the next result, after closing those that {@code getMoreResults} says to close. */
  void advance(int closing) throws SQLException {
    switch (closing) {
      case Statement.CLOSE_CURRENT_RESULT -> discard(position, position + 1);
      case Statement.CLOSE_ALL_RESULTS -> discard(0, position + 1);
      case Statement.KEEP_CURRENT_RESULT -> {}
      default -> throw Errors.invalid(closing + " is no way to treat the current result");
    }
    if (position < rows.length) {
      position++;
    }
  }

  boolean hasOpenRows() {
    for (ScdbResultSet result : rows) {
      if (result != null && !result.isClosed()) {
        return true;
      }
    }
    return keys != null && !keys.isClosed();
  }

  void close() {
    discard(0, rows.length);
    if (keys != null) {
      keys.discard();
    }
  }

  private void discard(int from, int to) {
    for (int i = from; i < Math.min(to, rows.length); i++) {
      ScdbResultSet result = rows[i];
      if (result != null) {
        result.discard();
      }
    }
  }
}
