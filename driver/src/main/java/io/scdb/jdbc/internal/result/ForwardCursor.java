package io.scdb.jdbc.internal.result;

import io.scdb.jdbc.internal.gate.Cancellation;
import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.api.ResultRows;
import io.scdb.sql.type.LargeObject;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows once, as they are computed.
 *
 * <p>The source is either on the current row or one step ahead. It starts ahead, so that a query
 * does its work and reports its errors when it is executed; later only {@link #isLast} looks ahead.
 */
final class ForwardCursor implements Cursor {
  private final SessionGate gate;
  private final Cancellation cancellation;
  private final ResultRows source;
  private long row;
  private boolean onRow;
  private boolean ahead = true;
  private boolean sourceOnRow;

  /** Thrown again by every later step, so that a failure is never taken for the end. */
  private @Nullable RuntimeException failure;

  /** The current row while the source is ahead of it. */
  private @Nullable Object @Nullable [] copy;

  /** Only for the thread inside the gate. */
  ForwardCursor(SessionGate gate, Cancellation cancellation, ResultRows source) {
    this.gate = gate;
    this.cancellation = cancellation;
    this.source = source;
    this.sourceOnRow = source.next();
  }

  @Override
  public boolean next() throws SQLException {
    onRow = false;
    if (copy != null) {
      gate.run(session -> dropCopy());
    }
    if (ahead) {
      ahead = false;
    } else if (sourceOnRow) {
      advance();
    }
    onRow = sourceOnRow;
    if (onRow) {
      row++;
    }
    return onRow;
  }

  @Override
  public boolean isOnRow() {
    return onRow;
  }

  @Override
  public long row() {
    return onRow ? row : 0;
  }

  @Override
  public boolean isBeforeFirst() {
    return row == 0 && sourceOnRow;
  }

  @Override
  public boolean isAfterLast() {
    return row > 0 && !onRow;
  }

  @Override
  public boolean isLast() throws SQLException {
    if (onRow && !ahead) {
      copy = gate.call(session -> copyRow());
      ahead = true;
      advance();
    }
    return onRow && !sourceOnRow;
  }

  @Override
  public @Nullable Object get(int column) {
    return copy == null ? source.get(column) : copy[column];
  }

  @Override
  public boolean isNull(int column) {
    return copy == null ? source.isNull(column) : copy[column] == null;
  }

  @Override
  public long getLong(int column) {
    if (copy == null) {
      return source.getLong(column);
    }
    return copy[column] instanceof Long value ? value : 0;
  }

  @Override
  public void close() {
    dropCopy();
    source.close();
  }

  /** Copies the source's row, with a hold on its large values. Only for the thread inside. */
  @Nullable Object[] copyRow() {
    @Nullable Object[] values = new Object[source.columns().size()];
    for (int column = 0; column < values.length; column++) {
      Object value = source.get(column);
      values[column] = value instanceof LargeObject large ? large.retain() : value;
    }
    return values;
  }

  private void advance() throws SQLException {
    if (failure != null) {
      throw Errors.translate(failure);
    }
    gate.enter(cancellation);
    try {
      cancellation.check();
      sourceOnRow = source.next();
    } catch (RuntimeException e) {
      failure = e;
      ahead = false;
      onRow = false;
      source.close();
      throw Errors.translate(e);
    } finally {
      gate.leave();
    }
  }

  private void dropCopy() {
    if (copy != null) {
      for (Object value : copy) {
        if (value instanceof LargeObject.Handle handle) {
          handle.close();
        }
      }
      copy = null;
    }
  }
}
