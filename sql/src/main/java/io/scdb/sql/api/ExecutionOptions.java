package io.scdb.sql.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to run a statement.
 *
 * @param timeoutMillis the limit on the time spent in the session for it, or 0 for none
 * @param maximumRows the most rows of a result, or 0 for all
 * @param keys the columns to return for each row written, or null for no generated keys
 */
public record ExecutionOptions(
    Expect expect, long timeoutMillis, long maximumRows, @Nullable Keys keys) {

  public static final ExecutionOptions DEFAULT = new ExecutionOptions(Expect.ANYTHING, 0, 0, null);

  /** The kind of result that the caller can take. Another kind is refused before it runs. */
  public enum Expect {
    ANYTHING,
    ROWS,
    COUNT
  }

  /**
   * Columns by name, or by position from 1. With neither: the identity column, or else the primary
   * key.
   */
  public record Keys(List<String> names, List<Integer> positions) {}
}
