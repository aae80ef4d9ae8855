package io.scdb.jdbc.internal.result;

import io.scdb.jdbc.internal.gate.Cancellation;
import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.Lease;
import io.scdb.jdbc.internal.gate.SelfWrapper;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.api.ResultRows;
import io.scdb.sql.error.SqlState;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** A read-only result set, forward-only or scroll-insensitive, that stays open over a commit. */
public final class ScdbResultSet extends ColumnGetters implements SelfWrapper {
  private final @Nullable ResultOwner owner;
  private final Lease lease;
  private int fetchSize;
  private int fetchDirection;
  private volatile boolean closed;

  /** What a result set takes from its statement's settings. */
  public record Settings(
      boolean scrollable, int maximumFieldSize, int fetchSize, int fetchDirection) {
    public static final Settings FORWARD = new Settings(false, 0, 0, FETCH_FORWARD);
    public static final Settings SCROLLABLE = new Settings(true, 0, 0, FETCH_FORWARD);
  }

  /** Computes the first row. Only for the thread inside the gate. */
  public ScdbResultSet(
      SessionGate gate,
      @Nullable ResultOwner owner,
      Cancellation cancellation,
      ResultRows rows,
      ScdbResultSetMetaData metaData,
      Settings settings) {
    super(gate, open(gate, cancellation, rows, settings), metaData, settings.maximumFieldSize());
    this.owner = owner;
    this.fetchSize = settings.fetchSize();
    this.fetchDirection = settings.scrollable() ? settings.fetchDirection() : FETCH_FORWARD;
    this.lease = gate.lease(this, cursor::close);
  }

  /** Makes a result set of rows that need nothing from the session. */
  public static ScdbResultSet of(
      SessionGate gate, @Nullable ResultOwner owner, ListedRows rows, Settings settings)
      throws SQLException {
    ScdbResultSetMetaData metaData = new ScdbResultSetMetaData(rows.columns());
    return gate.call(
        session -> new ScdbResultSet(gate, owner, new Cancellation(), rows, metaData, settings));
  }

  private static Cursor open(
      SessionGate gate, Cancellation cancellation, ResultRows rows, Settings settings) {
    ForwardCursor forward = new ForwardCursor(gate, cancellation, rows);
    return settings.scrollable() ? new ScrollCursor(gate, forward, rows.columns()) : forward;
  }

  @Override
  public boolean next() throws SQLException {
    checkOpen();
    return cursor.next();
  }

  @Override
  public boolean previous() throws SQLException {
    return relative(-1);
  }

  @Override
  public boolean relative(int rows) throws SQLException {
    return scrollable().moveBy(rows);
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    ScrollCursor scrollable = scrollable();
    return scrollable.moveTo(row >= 0 ? row : scrollable.countRows() + 1 + row);
  }

  @Override
  public boolean first() throws SQLException {
    return absolute(1);
  }

  @Override
  public boolean last() throws SQLException {
    return absolute(-1);
  }

  @Override
  public void beforeFirst() throws SQLException {
    absolute(0);
  }

  @Override
  public void afterLast() throws SQLException {
    scrollable().moveTo(Long.MAX_VALUE);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    checkOpen();
    return cursor.isBeforeFirst();
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    checkOpen();
    return cursor.isAfterLast();
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    checkOpen();
    return cursor.isLast();
  }

  @Override
  public int getRow() throws SQLException {
    checkOpen();
    return (int) Math.min(cursor.row(), Integer.MAX_VALUE);
  }

  @Override
  public void close() throws SQLException {
    if (!closed) {
      discard();
      if (owner != null) {
        owner.resultClosed();
      }
    }
  }

  /** Closes without telling the statement, which is how the statement itself closes it. */
  public void discard() {
    if (!closed) {
      closed = true;
      lease.close();
    }
  }

  @Override
  public boolean isClosed() {
    return closed || gate.isClosed();
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    checkOpen();
    return owner;
  }

  @Override
  public int getType() throws SQLException {
    checkOpen();
    return cursor instanceof ScrollCursor ? TYPE_SCROLL_INSENSITIVE : TYPE_FORWARD_ONLY;
  }

  @Override
  public int getConcurrency() throws SQLException {
    checkOpen();
    return CONCUR_READ_ONLY;
  }

  @Override
  public int getHoldability() throws SQLException {
    checkOpen();
    return HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    checkOpen();
    Errors.requireNotNegative(rows, "the fetch size");
    fetchSize = rows;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return fetchDirection;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    checkOpen();
    if (checkedDirection(direction) != FETCH_FORWARD) {
      scrollable();
    }
    fetchDirection = direction;
  }

  /** Returns a fetch direction after checking that it is one. */
  public static int checkedDirection(int direction) throws SQLException {
    if (direction != FETCH_FORWARD && direction != FETCH_REVERSE && direction != FETCH_UNKNOWN) {
      throw Errors.invalid(direction + " is no fetch direction");
    }
    return direction;
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return null;
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
  }

  @Override
  public boolean rowDeleted() throws SQLException {
    checkOpen();
    return false;
  }

  @Override
  public boolean rowInserted() throws SQLException {
    checkOpen();
    return false;
  }

  @Override
  public boolean rowUpdated() throws SQLException {
    checkOpen();
    return false;
  }

  @Override
  public String getCursorName() throws SQLException {
    throw Errors.notSupported("named cursors");
  }

  @Override
  void checkOpen() throws SQLException {
    gate.checkOpen();
    if (closed) {
      throw Errors.of(SqlState.INVALID_CURSOR_STATE, "the result set is closed");
    }
  }

  private ScrollCursor scrollable() throws SQLException {
    checkOpen();
    if (cursor instanceof ScrollCursor scrollable) {
      return scrollable;
    }
    throw Errors.of(
        SqlState.INVALID_CURSOR_STATE,
        "the result set is forward-only; create its statement with TYPE_SCROLL_INSENSITIVE");
  }
}
