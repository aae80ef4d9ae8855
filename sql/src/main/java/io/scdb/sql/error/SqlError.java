package io.scdb.sql.error;

import org.jspecify.annotations.Nullable;

/** A failure with its SQLState. The driver turns it into an {@code SQLException}. */
public final class SqlError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final SqlState state;

  public SqlError(SqlState state, String message) {
    this(state, message, null);
  }

  public SqlError(SqlState state, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.state = state;
  }

  public SqlState state() {
    return state;
  }
}
