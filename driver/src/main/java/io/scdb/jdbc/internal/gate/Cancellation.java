package io.scdb.jdbc.internal.gate;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;

/** Whether the user has cancelled what one statement is doing. Safe from any thread. */
public final class Cancellation {
  private volatile boolean requested;

  /** Forgets a request that was meant for an earlier execution. */
  public void reset() {
    if (requested) {
      requested = false;
    }
  }

  public void check() {
    if (requested) {
      throw new SqlError(SqlState.CANCELLED, "the statement was cancelled");
    }
  }

  void request() {
    requested = true;
  }
}
