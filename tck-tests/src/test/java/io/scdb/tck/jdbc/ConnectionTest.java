package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

class ConnectionTest extends JdbcSuite {
  @Test
  void commitsAndRollsBack() throws SQLException {
    createNumbers(1);
    fails("25000", connection::commit);
    fails("25000", connection::setSavepoint);
    connection.setAutoCommit(false);
    run("UPDATE t SET n = 1");
    connection.rollback();
    run("UPDATE t SET n = n + 1");
    connection.setAutoCommit(true);
    connection.setAutoCommit(false);
    run("DELETE FROM t");
    connection.close();
    connection = connect();
    assertThat(query("SELECT n FROM t")).containsExactly("11");
  }

  @Test
  void keepsSavepoints() throws SQLException {
    createNumbers(3);
    connection.setAutoCommit(false);
    Savepoint named = connection.setSavepoint("a \"name\"");
    run("DELETE FROM t WHERE id = 1");
    Savepoint unnamed = connection.setSavepoint();
    run("DELETE FROM t");
    connection.rollback(unnamed);
    assertThat(query("SELECT count(*) FROM t")).containsExactly("2");
    connection.rollback(named);
    assertThat(query("SELECT count(*) FROM t")).containsExactly("3");
    fails("3B001", () -> connection.rollback(unnamed));
    fails("3B001", () -> connect().rollback(named));
    fails("3B001", named::getSavepointId);
    connection.releaseSavepoint(named);
    fails("3B001", () -> connection.rollback(named));
  }

  @Test
  void keepsItsSettings() throws SQLException {
    run("CREATE SCHEMA shop");
    connection.setSchema("shop");
    createNumbers(1);
    assertThat(query("SELECT n, current_schema FROM shop.t")).containsExactly("10|shop");
    connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    connection.setReadOnly(true);
    assertThat(connection.getSchema()).isEqualTo("shop");
    assertThat(connection.getCatalog()).isNull();
    assertThat(connection.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
    assertThat(connection.isReadOnly()).isTrue();
    fails("25006", () -> run("DELETE FROM t"));
    connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
    assertThat(connection.getTransactionIsolation())
        .isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
  }

  @Test
  void closingClosesAllThatCameFromIt() throws SQLException {
    ResultSet rows = firstRow("SELECT 1");
    Statement statement = rows.getStatement();
    assertThat(connection.isValid(0)).isTrue();
    connection.close();
    connection.close();
    assertThat(List.of(rows.isClosed(), statement.isClosed(), !connection.isValid(0)))
        .containsOnly(true);
    fails("08003", () -> rows.getInt(1));
  }

  @Test
  void unwrapsToItself() throws SQLException {
    assertThat(connection.unwrap(Connection.class)).isSameAs(connection);
    assertThat(connection.isWrapperFor(Statement.class)).isFalse();
    fails("22023", () -> connection.unwrap(Statement.class));
  }

  @Test
  void tellsSavepointsOfOneNameApart() throws SQLException {
    createNumbers(3);
    connection.setAutoCommit(false);
    Savepoint first = connection.setSavepoint("step");
    run("DELETE FROM t WHERE id = 1");
    Savepoint second = connection.setSavepoint("step");
    connection.rollback(first);
    assertThat(query("SELECT count(*) FROM t")).containsExactly("3");
    fails("3B001", () -> connection.releaseSavepoint(second));
    run("DELETE FROM t", "ROLLBACK TO SAVEPOINT step");
    assertThat(query("SELECT count(*) FROM t")).containsExactly("3");
    connection.commit();
    connection.setSavepoint("step");
    fails("3B001", () -> connection.rollback(first));
  }

  @Test
  void followsTheDefaultTimeZone() throws SQLException {
    Timestamp moment = Timestamp.from(Instant.parse("2024-06-01T10:00:00Z"));
    TimeZone original = TimeZone.getDefault();
    try {
      for (String zone : List.of("Asia/Tokyo", "America/Lima")) {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        assertThat(query("SELECT CAST(? AS TIMESTAMPTZ)", moment))
            .containsExactly("2024-06-01 10:00:00+00");
      }
    } finally {
      TimeZone.setDefault(original);
    }
  }
}
