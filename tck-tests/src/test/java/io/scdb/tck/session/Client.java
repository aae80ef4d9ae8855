package io.scdb.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.tck.Rows;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** A connection, with short ways to run statements and to see them wait. */
record Client(Connection connection) implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 30;

  static Client of(String url) throws SQLException {
    return new Client(DriverManager.getConnection(url));
  }

  /** Switches to manual commit at an isolation level. */
  void begin(int isolation) throws SQLException {
    connection.setTransactionIsolation(isolation);
    connection.setAutoCommit(false);
  }

  /** Returns a statement's rows as "a,b c,d", or else its update count. */
  String run(String sql) throws SQLException {
    return Rows.run(connection, sql);
  }

  /** Like {@link #run}, but gives "!" and the SQLState for a failure. */
  String attempt(String sql) {
    return Rows.attempt(connection, sql);
  }

  /** Starts a statement on another thread, and returns once it waits for a lock. */
  Waiting startWaiting(String sql) throws InterruptedException {
    FutureTask<String> task = new FutureTask<>(() -> attempt(sql));
    Thread thread = new Thread(task);
    thread.start();
    while (thread.getState() != Thread.State.TIMED_WAITING && !task.isDone()) {
      Thread.sleep(1);
    }
    assertThat(task).as("%s should wait", sql).isNotDone();
    return new Waiting(thread, task);
  }

  /** A statement that had to wait. */
  record Waiting(Thread thread, FutureTask<String> task) {
    String outcome() throws Exception {
      return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
