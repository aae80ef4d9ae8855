package io.scdb.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scdb.tck.Rows;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A database for each test, which must be sound when the test ends and it is opened again. */
abstract class SchemaTestBase {
  @TempDir Path directory;

  private final List<Connection> connections = new ArrayList<>();

  @AfterEach
  void checkAfterReopening() throws SQLException {
    closeAll();
    assertThat(query(connect(), "CHECK DATABASE")).isEmpty();
    closeAll();
  }

  void closeAll() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
    connections.clear();
  }

  String url() {
    return "jdbc:scdb:" + directory.resolve("test.scdb") + "?sync=normal&workMemory=1MB";
  }

  Connection connect() throws SQLException {
    Connection connection = DriverManager.getConnection(url());
    connections.add(connection);
    return connection;
  }

  Connection begin(int isolation) throws SQLException {
    Connection connection = connect();
    connection.setTransactionIsolation(isolation);
    connection.setAutoCommit(false);
    return connection;
  }

  static void run(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  static void fails(String state, Connection connection, String sql) {
    assertThatThrownBy(() -> run(connection, sql))
        .isInstanceOfSatisfying(
            SQLException.class,
            failure -> assertThat(failure.getSQLState()).as(failure.getMessage()).isEqualTo(state));
  }

  /** Returns each row as its values joined by commas. */
  static List<String> query(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return Rows.of(statement.executeQuery(sql));
    }
  }
}
