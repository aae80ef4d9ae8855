package io.scdb.sql.syntax;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * The limit on nesting. Parsing and analysis recurse, so past a shallow depth they move to a thread
 * with a stack of their own: an overflow could strike while a class is initialised, and that class
 * would be lost for good.
 */
public final class Depth {
  /** The most levels of parentheses, calls, chained operators, joins and subqueries. */
  public static final int LIMIT = 2000;

  /** The levels that any caller's stack is trusted with. */
  public static final int SHALLOW = 40;

  private static final long STACK_BYTES = 256L << 20;

  private Depth() {}

  /** Refuses a depth past the limit. */
  public static void check(int depth) {
    if (depth > LIMIT) {
      throw new SqlError(
          SqlState.STATEMENT_TOO_COMPLEX,
          "statement is too complex: it has more than "
              + LIMIT
              + " levels of nesting or chained operators");
    }
  }

  /** Runs work on a stack that holds {@link #LIMIT} levels, and waits for it. */
  public static <T> T onLargeStack(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(null, task, "scdb-deep-statement", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException e) {
          if (e.getCause() instanceof RuntimeException failure) {
            throw failure;
          }
          throw (Error) Objects.requireNonNull(e.getCause());
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
