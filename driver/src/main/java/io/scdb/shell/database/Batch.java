package io.scdb.shell.database;

import io.scdb.shell.console.Failure;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.function.LongFunction;

/** Sends rows to a statement in batches of bounded size, and names the row that fails. */
public final class Batch {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_CHARACTERS = 1 << 20;

  private final PreparedStatement statement;
  private final LongFunction<String> place;
  private final long[] origins = new long[MOST_ROWS];
  private int rows;
  private long characters;

  /** Takes the way to word where a row came from. */
  public Batch(PreparedStatement statement, LongFunction<String> place) {
    this.statement = statement;
    this.place = place;
  }

  /**
   * Adds the row whose parameters are bound.
   *
   * @param origin its line or number
   * @param size roughly, the characters and bytes that it holds
   */
  public void add(long origin, long size) throws SQLException {
    statement.addBatch();
    origins[rows++] = origin;
    characters += size;
    if (rows == MOST_ROWS || characters >= MOST_CHARACTERS) {
      flush();
    }
  }

  public void flush() throws SQLException {
    try {
      if (rows > 0) {
        statement.executeBatch();
      }
    } catch (BatchUpdateException e) {
      int[] counts = e.getUpdateCounts();
      int failed = 0;
      while (failed < Math.min(counts.length, rows - 1)
          && counts[failed] != Statement.EXECUTE_FAILED) {
        failed++;
      }
      throw new Failure(
          place.apply(origins[failed]), Objects.requireNonNullElse(e.getNextException(), e));
    } finally {
      rows = 0;
      characters = 0;
    }
  }
}
