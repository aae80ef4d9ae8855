package io.scdb.jdbc.internal.result;

import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.type.ResultColumn;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Moves both ways over rows, which it stores as far as they have been reached. */
final class ScrollCursor implements Cursor {
  private final SessionGate gate;
  private final ForwardCursor source;
  private final RowStore store;
  private boolean complete;

  /** Whether storing the source's row has failed, so that it must be tried again, not skipped. */
  private boolean unstored;

  /** From 1; 0 is before the first row, and one more than their number is after the last. */
  private long position;

  private @Nullable Object @Nullable [] current;

  ScrollCursor(SessionGate gate, ForwardCursor source, List<ResultColumn> columns) {
    this.gate = gate;
    this.source = source;
    this.store = new RowStore(columns);
  }

  /** Moves to a row counted from 1, or as far as possible towards it. */
  boolean moveTo(long target) throws SQLException {
    current = null;
    boolean exists = target > 0 && reach(target);
    position = exists ? target : target > 0 ? store.size() + 1 : 0;
    if (exists) {
      current = gate.call(session -> store.get(target - 1));
    }
    return exists;
  }

  boolean moveBy(long rows) throws SQLException {
    return moveTo(position + rows);
  }

  long countRows() throws SQLException {
    reach(Long.MAX_VALUE);
    return store.size();
  }

  @Override
  public boolean next() throws SQLException {
    return moveBy(1);
  }

  @Override
  public boolean isOnRow() {
    return current != null;
  }

  @Override
  public long row() {
    return current == null ? 0 : position;
  }

  @Override
  public boolean isBeforeFirst() {
    return position == 0 && (store.size() > 0 || source.isBeforeFirst());
  }

  @Override
  public boolean isAfterLast() {
    return store.size() > 0 && position > store.size();
  }

  @Override
  public boolean isLast() throws SQLException {
    return current != null && !reach(position + 1);
  }

  @Override
  public @Nullable Object get(int column) {
    return Objects.requireNonNull(current)[column];
  }

  @Override
  public boolean isNull(int column) {
    return get(column) == null;
  }

  @Override
  public long getLong(int column) {
    return get(column) instanceof Long value ? value : 0;
  }

  @Override
  public void close() {
    try (store) {
      source.close();
    }
  }

  private boolean reach(long target) throws SQLException {
    while (store.size() < target && !complete) {
      if (unstored || source.next()) {
        unstored = true;
        gate.run(session -> store.add(source.copyRow()));
        unstored = false;
      } else {
        complete = true;
      }
    }
    return store.size() >= target;
  }
}
