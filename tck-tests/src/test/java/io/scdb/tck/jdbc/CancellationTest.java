package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CancellationTest extends JdbcSuite {
  private static final String ENDLESS =
      "SELECT count(*) FROM t a, t b, t c, t d WHERE a.n * b.n + c.n * d.n < 0";

  private final ExecutorService background = Executors.newSingleThreadExecutor();
  private Statement statement;

  @BeforeEach
  void createTable() throws SQLException {
    createNumbers(1000);
    run("CREATE SEQUENCE started");
    statement = connection.createStatement();
  }

  @AfterEach
  void stopThread() {
    background.shutdown();
  }

  @Test
  void aTimeoutStopsAQuery() throws SQLException {
    statement.setQueryTimeout(1);
    assertThat((Throwable) fails("57014", () -> statement.execute(ENDLESS)))
        .isInstanceOf(SQLTimeoutException.class);
    assertThat(lines(statement.executeQuery("SELECT 1"))).containsExactly("1");
  }

  @Test
  void cancelStopsItsOwnStatementOnly() throws Exception {
    Statement idle = connection.createStatement();
    Future<SQLException> running = start();
    idle.cancel();
    idle.close();
    Thread.sleep(50);
    assertThat(running.isDone()).isFalse();
    statement.cancel();
    assertThat(running.get().getSQLState()).isEqualTo("57014");
    assertThat(lines(statement.executeQuery("SELECT 1"))).containsExactly("1");
  }

  @Test
  void cancelStopsAResultThatIsBeingRead() throws SQLException {
    ResultSet rows = statement.executeQuery("SELECT id FROM t");
    rows.next();
    statement.cancel();
    fails("57014", rows::next);
  }

  @Test
  void closingTheStatementStopsIt() throws Exception {
    Future<SQLException> running = start();
    statement.close();
    assertThat(running.get().getSQLState()).isEqualTo("57014");
    assertThat(connection.isValid(0)).isTrue();
  }

  @Test
  void closingTheConnectionStopsItAndRollsBack() throws Exception {
    endWhileRunning(connection);
  }

  @Test
  void abortStopsItAndRollsBack() throws Exception {
    endWhileRunning(() -> connection.abort(Runnable::run));
  }

  private void endWhileRunning(AutoCloseable end) throws Exception {
    connection.setAutoCommit(false);
    run("DELETE FROM t WHERE id = 1");
    Future<SQLException> running = start();
    assertThat(connection.isValid(0)).isTrue();
    end.close();
    assertThat(connection.isClosed()).isTrue();
    assertThat(running.get().getSQLState()).isEqualTo("57014");
    assertThat(connect().createStatement().executeUpdate("DELETE FROM t WHERE id = 1"))
        .isEqualTo(1);
  }

  /** Returns once the endless query has drawn from the sequence, and so is running. */
  private Future<SQLException> start() throws Exception {
    String sql = ENDLESS + " - (SELECT nextval('started'))";
    Future<SQLException> running =
        background.submit(
            () -> catchThrowableOfType(SQLException.class, () -> statement.execute(sql)));
    PreparedStatement next =
        connect().prepareStatement("SELECT next_value FROM information_schema.sequences");
    while (lines(next.executeQuery()).equals(List.of("1")) && !running.isDone()) {
      Thread.sleep(5);
    }
    return running;
  }
}
