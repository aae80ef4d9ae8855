package io.scdb.jdbc.internal.statement;

import io.scdb.jdbc.internal.gate.Cancellation;
import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.jdbc.internal.result.ListedRows;
import io.scdb.jdbc.internal.result.ResultOwner;
import io.scdb.jdbc.internal.result.ScdbResultSet;
import io.scdb.jdbc.internal.result.ScdbResultSetMetaData;
import io.scdb.sql.api.BatchResult;
import io.scdb.sql.api.ExecutionOptions;
import io.scdb.sql.api.ExecutionOptions.Expect;
import io.scdb.sql.api.ExecutionOptions.Keys;
import io.scdb.sql.api.Result;
import io.scdb.sql.api.ResultRows;
import io.scdb.sql.api.Session;
import io.scdb.sql.error.SqlState;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs SQL text, and keeps the results of its last execution. */
public class ScdbStatement extends StatementSettings implements ResultOwner {
  private static final Object[] NO_PARAMETERS = {};

  final Cancellation cancellation = new Cancellation();
  private Execution execution = Execution.NONE;
  private @Nullable ScdbResultSetMetaData lastColumns;
  private @Nullable SQLWarning warnings;
  private @Nullable List<String> batch;
  private boolean closeOnCompletion;
  private volatile boolean closed;

  public ScdbStatement(Connection connection, SessionGate gate, boolean scrollable) {
    super(connection, gate, scrollable);
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    return rowsOf(runText(sql, Expect.ROWS, null));
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    return execute(sql, NO_GENERATED_KEYS);
  }

  @Override
  public boolean execute(String sql, int keys) throws SQLException {
    return runText(sql, Expect.ANYTHING, GeneratedKeys.of(keys)).rows() != null;
  }

  @Override
  public boolean execute(String sql, int[] keys) throws SQLException {
    return runText(sql, Expect.ANYTHING, GeneratedKeys.of(keys)).rows() != null;
  }

  @Override
  public boolean execute(String sql, String[] keys) throws SQLException {
    return runText(sql, Expect.ANYTHING, GeneratedKeys.of(keys)).rows() != null;
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    return narrow(executeLargeUpdate(sql));
  }

  @Override
  public int executeUpdate(String sql, int keys) throws SQLException {
    return narrow(executeLargeUpdate(sql, keys));
  }

  @Override
  public int executeUpdate(String sql, int[] keys) throws SQLException {
    return narrow(executeLargeUpdate(sql, keys));
  }

  @Override
  public int executeUpdate(String sql, String[] keys) throws SQLException {
    return narrow(executeLargeUpdate(sql, keys));
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    return executeLargeUpdate(sql, NO_GENERATED_KEYS);
  }

  @Override
  public long executeLargeUpdate(String sql, int keys) throws SQLException {
    return runText(sql, Expect.COUNT, GeneratedKeys.of(keys)).totalCount();
  }

  @Override
  public long executeLargeUpdate(String sql, int[] keys) throws SQLException {
    return runText(sql, Expect.COUNT, GeneratedKeys.of(keys)).totalCount();
  }

  @Override
  public long executeLargeUpdate(String sql, String[] keys) throws SQLException {
    return runText(sql, Expect.COUNT, GeneratedKeys.of(keys)).totalCount();
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    checkTakesText();
    String text = translate(sql);
    if (batch == null) {
      batch = new ArrayList<>();
    }
    batch.add(text);
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch = null;
  }

  @Override
  public int[] executeBatch() throws SQLException {
    long[] counts = executeLargeBatch();
    int[] narrowed = new int[counts.length];
    Arrays.setAll(narrowed, i -> narrow(counts[i]));
    return narrowed;
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    begin();
    List<String> texts = batch == null ? List.of() : batch;
    batch = null;
    long[] counts = new long[texts.size()];
    for (int i = 0; i < counts.length; i++) {
      try {
        counts[i] = run(texts.get(i), NO_PARAMETERS, options(Expect.COUNT, null)).totalCount();
      } catch (SQLException e) {
        throw batchFailure(e, Arrays.copyOf(counts, i));
      }
    }
    execution = Execution.NONE;
    return counts;
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return execution.rows();
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return narrow(getLargeUpdateCount());
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return execution.updateCount();
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public boolean getMoreResults(int closing) throws SQLException {
    checkOpen();
    execution.advance(closing);
    return execution.rows() != null;
  }

  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    ResultSet keys = execution.keys();
    if (keys == null || keys.isClosed()) {
      ScdbResultSet none =
          ScdbResultSet.of(
              gate, this, new ListedRows(List.of(), List.of()), ScdbResultSet.Settings.FORWARD);
      if (execution == Execution.NONE) {
        execution = new Execution(0);
      }
      execution.setKeys(none);
      return none;
    }
    return keys;
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings;
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    warnings = null;
  }

  @Override
  public void cancel() throws SQLException {
    checkOpen();
    gate.cancel(cancellation);
  }

  @Override
  public void closeOnCompletion() throws SQLException {
    checkOpen();
    closeOnCompletion = true;
  }

  @Override
  public boolean isCloseOnCompletion() throws SQLException {
    checkOpen();
    return closeOnCompletion;
  }

  @Override
  public void resultClosed() {
    if (closeOnCompletion && !execution.hasOpenRows()) {
      close();
    }
  }

  @Override
  public void close() {
    closed = true;
    gate.stopIfRunning(cancellation);
    execution.close();
  }

  @Override
  public boolean isClosed() {
    return closed || gate.isClosed();
  }

  @Override
  final void checkOpen() throws SQLException {
    gate.checkOpen();
    if (closed) {
      throw Errors.of(SqlState.OBJECT_NOT_READY, "the statement is closed");
    }
  }

  /** Refuses SQL text where the statement has its own. */
  void checkTakesText() throws SQLException {
    checkOpen();
  }

  final boolean hasOpenRows() {
    return execution.hasOpenRows();
  }

  /** Ends the last execution. */
  final void begin() throws SQLException {
    checkOpen();
    execution.close();
    execution = Execution.NONE;
    warnings = null;
    cancellation.reset();
  }

  final Execution run(String sql, @Nullable Object[] parameters, ExecutionOptions options)
      throws SQLException {
    Session session = gate.enter(cancellation);
    try {
      gate.releaseAbandoned();
      cancellation.check();
      execution = open(session.execute(sql, parameters, options));
    } catch (RuntimeException e) {
      throw Errors.translate(e);
    } finally {
      leave(session);
    }
    return execution;
  }

  final long[] runBatch(String sql, List<@Nullable Object[]> sets, ExecutionOptions options)
      throws SQLException {
    Session session = gate.enter(cancellation);
    try {
      cancellation.check();
      BatchResult result = session.executeBatch(sql, sets, options);
      execution = new Execution(0);
      openKeys(execution, result.generatedKeys());
      if (result.failure() != null) {
        throw batchFailure(Errors.translate(result.failure()), result.updateCounts());
      }
      return result.updateCounts();
    } catch (RuntimeException e) {
      throw batchFailure(Errors.translate(e), new long[0]);
    } finally {
      leave(session);
    }
  }

  static ResultSet rowsOf(Execution execution) throws SQLException {
    ResultSet rows = execution.firstRows();
    if (rows == null) {
      throw Errors.of(SqlState.WRONG_RESULT_KIND, "the statement returns no rows");
    }
    return rows;
  }

  static int narrow(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  private Execution runText(String sql, Expect expect, @Nullable Keys keys) throws SQLException {
    checkTakesText();
    begin();
    return run(translate(sql), NO_PARAMETERS, options(expect, keys));
  }

  private void leave(Session session) {
    try {
      List<String> raised = session.takeWarnings();
      for (int i = 0; i < raised.size(); i++) {
        warnings = Errors.append(warnings, raised.get(i));
      }
      // Another thread may have closed this statement while it ran.
      if (closed) {
        execution.close();
      }
    } finally {
      gate.leave();
    }
  }

  private Execution open(List<Result> results) {
    Execution opened = new Execution(results.size());
    try {
      for (int i = 0; i < results.size(); i++) {
        Result result = results.get(i);
        opened.set(i, result.rows() == null ? null : open(result.rows()), result.updateCount());
        openKeys(opened, result.generatedKeys());
      }
      return opened;
    } catch (RuntimeException e) {
      opened.close();
      for (Result result : results) {
        closeRows(result.rows());
        closeRows(result.generatedKeys());
      }
      throw e;
    }
  }

  private ScdbResultSet open(ResultRows rows) {
    if (lastColumns == null || !lastColumns.describes(rows.columns())) {
      lastColumns = new ScdbResultSetMetaData(rows.columns());
    }
    return new ScdbResultSet(gate, this, cancellation, rows, lastColumns, resultSettings());
  }

  private void openKeys(Execution target, @Nullable ResultRows keys) {
    if (keys != null) {
      ScdbResultSetMetaData columns = new ScdbResultSetMetaData(keys.columns());
      target.setKeys(
          new ScdbResultSet(
              gate, this, new Cancellation(), keys, columns, ScdbResultSet.Settings.FORWARD));
    }
  }

  private static void closeRows(@Nullable ResultRows rows) {
    if (rows != null) {
      rows.close();
    }
  }

  private static BatchUpdateException batchFailure(SQLException cause, long[] counts) {
    String message = "entry " + (counts.length + 1) + " of the batch failed: " + cause.getMessage();
    BatchUpdateException failure =
        new BatchUpdateException(message, cause.getSQLState(), 0, counts, cause);
    failure.setNextException(cause);
    return failure;
  }
}
