package io.scdb.sql.catalog;

import io.scdb.engine.api.Counter;
import io.scdb.engine.api.Transaction;
import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.SqlType;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A source of numbers that stands outside transactions.
 *
 * <p>Its position is the {@link Counter} of an empty tree: zero until the first draw, and then the
 * last value with its sign bit flipped. So {@link Long#MIN_VALUE} is never a value. RESTART takes a
 * new tree, so that rolling it back cannot hand out a value twice.
 *
 * @param first the value that is drawn while the counter is zero
 */
public record Sequence(
    int id,
    String schema,
    String name,
    int tree,
    long first,
    Settings settings,
    @Nullable Owner owner,
    @Nullable String comment)
    implements CatalogObject {
  /** What CREATE SEQUENCE declares. */
  public record Settings(
      SqlType type, long start, long increment, long minimum, long maximum, boolean cycle) {}

  /** The column with which a sequence is dropped, as a table's tree and a column's id. */
  public record Owner(int table, int column) {}

  @Override
  public String kind() {
    return "sequence";
  }

  /** Draws a value. This never waits, and is not undone by a rollback. */
  public long next(Transaction transaction) {
    Counter counter = transaction.counter(tree);
    while (true) {
      long position = counter.get();
      if (!settings.cycle && isAtEnd(position)) {
        boolean ascending = settings.increment > 0;
        throw new SqlError(
            SqlState.SEQUENCE_EXHAUSTED,
            describe()
                + " has reached its "
                + (ascending ? "maximum, " + settings.maximum : "minimum, " + settings.minimum));
      }
      long value = after(position);
      if (counter.compareAndSet(position, flip(value))) {
        return value;
      }
    }
  }

  /** Returns the value that would be drawn next, unless the sequence is exhausted. */
  public OptionalLong peek(Transaction transaction) {
    long position = transaction.counter(tree).get();
    return !settings.cycle && isAtEnd(position)
        ? OptionalLong.empty()
        : OptionalLong.of(after(position));
  }

  /** Moves to a value, which is the next one drawn unless {@code called}. */
  public void set(Transaction transaction, long value, boolean called) {
    if (value < settings.minimum || value > settings.maximum) {
      throw new SqlError(
          SqlState.NUMERIC_OUT_OF_RANGE,
          value
              + " is outside the range of "
              + describe()
              + ", "
              + settings.minimum
              + " to "
              + settings.maximum);
    }
    long position = called ? flip(value) : positionBefore(value);
    Counter counter = transaction.counter(tree);
    while (!counter.compareAndSet(counter.get(), position)) {
      Thread.onSpinWait();
    }
  }

  private long positionBefore(long value) {
    if (value == first) {
      return 0;
    }
    long previous = value - settings.increment;
    if (previous == Long.MIN_VALUE || (previous < value) != (settings.increment > 0)) {
      throw new SqlError(
          SqlState.NUMERIC_OUT_OF_RANGE,
          value
              + " is too near the end of BIGINT to be set as a next value; use ALTER SEQUENCE with RESTART");
    }
    return flip(previous);
  }

  private boolean isAtEnd(long position) {
    if (position == 0) {
      return false;
    }
    long last = flip(position);
    long value = last + settings.increment;
    return settings.increment > 0
        ? value < last || value > settings.maximum
        : value > last || value < settings.minimum;
  }

  private long after(long position) {
    if (isAtEnd(position)) {
      return settings.increment > 0 ? settings.minimum : settings.maximum;
    }
    long value = position == 0 ? first : flip(position) + settings.increment;
    // The position may date from before the range was altered.
    return Math.max(settings.minimum, Math.min(settings.maximum, value));
  }

  private static long flip(long number) {
    return number ^ Long.MIN_VALUE;
  }
}
