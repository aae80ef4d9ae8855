package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatementTest extends JdbcSuite {
  @Test
  void walksThroughSeveralResults() throws SQLException {
    createNumbers(2);
    Statement statement = connection.createStatement();
    assertThat(statement.execute("SELECT 1; UPDATE t SET n = 0; SELECT 2; SELECT 3")).isTrue();
    ResultSet first = statement.getResultSet();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    assertThat(statement.getMoreResults(Statement.KEEP_CURRENT_RESULT)).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(2);
    assertThat(statement.getMoreResults()).isTrue();
    ResultSet second = statement.getResultSet();
    assertThat(statement.getMoreResults()).isTrue();
    assertThat(second.isClosed()).isTrue();
    assertThat(lines(first)).containsExactly("1");
    assertThat(lines(statement.getResultSet())).containsExactly("3");
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
  }

  @Test
  void refusesTheWrongKindOfStatementBeforeItRuns() throws SQLException {
    createNumbers(2);
    fails("07005", () -> connection.createStatement().executeQuery("DELETE FROM t"));
    fails("07005", () -> connection.createStatement().executeUpdate("SELECT 1"));
    fails("42000", () -> prepare("SELECT 1").execute("DELETE FROM t"));
    assertThat(query("SELECT count(*) FROM t")).containsExactly("2");
  }

  @Test
  void aQueryRunsWhenItIsExecuted() throws SQLException {
    run("CREATE SEQUENCE s", "SELECT nextval('s')");
    assertThat(query("SELECT nextval('s')")).containsExactly("2");
    fails("22012", () -> run("SELECT 1 / 0"));
  }

  @Test
  void checksItsParameters() throws SQLException {
    PreparedStatement statement = prepare("SELECT ?, '?', ? -- ?", 1);
    assertThat(statement.getParameterMetaData().getParameterCount()).isEqualTo(2);
    assertThat(statement.getParameterMetaData().getParameterType(1)).isEqualTo(Types.INTEGER);
    assertThat(fails("07001", statement::execute).getMessage()).contains("parameter 2");
    fails("07009", () -> statement.setInt(3, 0));
    statement.setNull(2, Types.OTHER);
    assertThat(lines(statement.executeQuery())).containsExactly("1|?|null");
    statement.clearParameters();
    fails("07001", statement::addBatch);
  }

  @Test
  void aBatchStopsAtItsFirstFailure() throws SQLException {
    createNumbers(0);
    PreparedStatement prepared = prepare("INSERT INTO t VALUES (?, 0)");
    Statement plain = connection.createStatement();
    for (int id : new int[] {1, 2, 1, 3}) {
      prepared.setInt(1, id);
      prepared.addBatch();
      plain.addBatch("INSERT INTO t VALUES (" + (id + 10) + ", 0)");
    }
    connection.setAutoCommit(false);
    for (Statement statement : List.of(prepared, plain)) {
      BatchUpdateException failure = (BatchUpdateException) fails("23505", statement::executeBatch);
      assertThat(failure.getUpdateCounts()).containsExactly(1, 1);
      assertThat((Throwable) failure.getNextException())
          .isInstanceOf(SQLIntegrityConstraintViolationException.class);
      assertThat(statement.executeBatch()).isEmpty();
    }
    assertThat(query("SELECT id FROM t ORDER BY id")).containsExactly("1", "2", "11", "12");
  }

  @Test
  void aBatchKeepsEachEntrysBytes() throws SQLException {
    run("CREATE TABLE b (v VARBINARY(1))");
    PreparedStatement insert = prepare("INSERT INTO b VALUES (?)");
    byte[] reused = new byte[1];
    for (; reused[0] < 2; reused[0]++) {
      insert.setBytes(1, reused);
      insert.addBatch();
    }
    assertThat(insert.executeLargeBatch()).containsExactly(1, 1);
    assertThat(query("SELECT v FROM b ORDER BY v")).containsExactly("\\x00", "\\x01");
  }

  @Test
  void returnsGeneratedKeysInAllThreeForms() throws SQLException {
    run("CREATE TABLE k (n INTEGER DEFAULT 7, id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY)");
    String sql = "INSERT INTO k (n) VALUES (DEFAULT), (8)";
    Statement statement = connection.createStatement();
    statement.executeUpdate(sql, Statement.RETURN_GENERATED_KEYS);
    assertThat(lines(statement.getGeneratedKeys())).containsExactly("1", "2");
    statement.execute(sql, new String[] {"ID", "n"});
    assertThat(lines(statement.getGeneratedKeys())).containsExactly("3|7", "4|8");
    statement.executeUpdate(sql);
    assertThat(lines(statement.getGeneratedKeys())).isEmpty();
    PreparedStatement prepared = connection.prepareStatement(sql, new int[] {2});
    prepared.addBatch();
    prepared.addBatch();
    assertThat(prepared.executeBatch()).containsExactly(2, 2);
    assertThat(lines(prepared.getGeneratedKeys(), "id")).containsExactly("7", "8", "9", "10");
    fails("42703", () -> statement.execute(sql, new String[] {"absent"}));
  }

  @Test
  void limitsRowsAndFields() throws SQLException {
    createNumbers(5);
    Statement statement = connection.createStatement();
    statement.setMaxRows(2);
    statement.setMaxFieldSize(3);
    assertThat(lines(statement.executeQuery("SELECT n * 1000, 'abcdef' FROM t ORDER BY id")))
        .containsExactly("10000|abc", "20000|abc");
    assertThat(statement.executeUpdate("DELETE FROM t")).isEqualTo(5);
  }

  @Test
  void closesItsResultsAndOnCompletion() throws SQLException {
    Statement statement = connection.createStatement();
    statement.closeOnCompletion();
    ResultSet first = statement.executeQuery("SELECT 1");
    ResultSet second = statement.executeQuery("SELECT 2");
    assertThat(first.isClosed()).isTrue();
    assertThat(statement.isClosed()).isFalse();
    second.close();
    assertThat(statement.isClosed()).isTrue();
  }

  @Test
  void failuresHaveTheirSubclass() throws SQLException {
    createNumbers(1);
    assertThat((Throwable) fails("42601", () -> run("SELEC 1")))
        .isInstanceOf(SQLSyntaxErrorException.class);
    assertThat((Throwable) fails("22003", () -> run("UPDATE t SET n = 3000000000")))
        .isInstanceOf(SQLDataException.class);
    assertThat((Throwable) fails("23505", () -> run("INSERT INTO t VALUES (1, 1)")))
        .hasMessageContaining("constraint \"");
    assertThat((Throwable) fails("0A001", () -> connection.prepareCall("x")))
        .isInstanceOf(SQLFeatureNotSupportedException.class);
    connection.close();
    assertThat((Throwable) fails("08003", connection::createStatement))
        .isInstanceOf(SQLNonTransientConnectionException.class);
  }

  @Test
  void theMaximumFieldSizeCutsAlikeInEveryTier() throws SQLException {
    run(
        "CREATE TABLE t (s TEXT, j JSON)",
        "INSERT INTO t VALUES ('é🚀é', '[1, 2]'), (repeat('é🚀', 5000), '[1, 2]')");
    Statement statement = connection.createStatement();
    statement.setMaxFieldSize(2);
    assertThat(lines(statement.executeQuery("TABLE t")))
        .containsExactly("é🚀|[1, 2]", "é🚀|[1, 2]");
  }

  @Test
  void aResultTakesTheFetchDirectionAndShowsNoChanges() throws SQLException {
    Statement statement =
        connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
    statement.setFetchDirection(ResultSet.FETCH_REVERSE);
    ResultSet rows = statement.executeQuery("SELECT 1");
    rows.next();
    assertThat(rows.getFetchDirection()).isEqualTo(ResultSet.FETCH_REVERSE);
    assertThat(rows.rowUpdated() || rows.rowInserted() || rows.rowDeleted()).isFalse();
  }

  @Test
  void quotesEveryNameThatNeedsIt() throws SQLException {
    Statement statement = connection.createStatement();
    for (String name : List.of("plain", "Order", "a b", "a\"b", "\"a\" \"b\"", "é")) {
      ResultSet row =
          firstRow(
              "SELECT * FROM (VALUES (1)) t (" + statement.enquoteIdentifier(name, false) + ")");
      assertThat(row.getMetaData().getColumnLabel(1)).isEqualTo(name);
    }
    assertThat(statement.enquoteIdentifier("plain", false)).isEqualTo("plain");
    assertThat(statement.enquoteIdentifier("\"a\"\"b\"", true)).isEqualTo("\"a\"\"b\"");
    fails("42602", () -> statement.enquoteIdentifier("", true));
  }
}
