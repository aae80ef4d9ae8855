package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Gives each test a new database at every {@link Location}, and a connection to it. */
@ParameterizedClass
@EnumSource(Location.class)
@Timeout(60)
abstract class JdbcSuite {
  @Parameter Location location;
  @TempDir Path folder;
  Connection connection;

  private final List<Connection> opened = new ArrayList<>();

  @BeforeEach
  void openDatabase() throws SQLException {
    location.setUp(folder);
    connection = connect();
  }

  @AfterEach
  void closeDatabase() throws SQLException {
    for (Connection each : opened) {
      each.close();
    }
    location.tearDown(folder);
  }

  Connection connect() throws SQLException {
    Connection another = DriverManager.getConnection(location.url(folder));
    opened.add(another);
    return another;
  }

  void run(String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** Creates the table t(id, n) with the ids from 1 to a count. */
  void createNumbers(int count) throws SQLException {
    run("CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER)");
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)")) {
      for (int id = 1; id <= count; id++) {
        insert.setInt(1, id);
        insert.setInt(2, 10 * id);
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  /** Returns a result that is on its first row. */
  ResultSet firstRow(String sql, Object... parameters) throws SQLException {
    ResultSet rows = prepare(sql, parameters).executeQuery();
    assertThat(rows.next()).isTrue();
    return rows;
  }

  List<String> query(String sql, Object... parameters) throws SQLException {
    return lines(prepare(sql, parameters).executeQuery());
  }

  /** Reads and closes a result: a line a row, of the named columns or else of all. */
  static List<String> lines(ResultSet rows, String... labels) throws SQLException {
    try (rows) {
      List<String> lines = new ArrayList<>();
      int count = labels.length > 0 ? labels.length : rows.getMetaData().getColumnCount();
      while (rows.next()) {
        StringJoiner line = new StringJoiner("|");
        for (int i = 0; i < count; i++) {
          line.add(labels.length > 0 ? rows.getString(labels[i]) : rows.getString(i + 1));
        }
        lines.add(line.toString());
      }
      return lines;
    }
  }

  static SQLException fails(String state, ThrowingCallable call) {
    SQLException failure = catchThrowableOfType(SQLException.class, call);
    assertThat((Throwable) failure).as("a failure with state %s", state).isNotNull();
    assertThat(failure.getSQLState()).as(failure.getMessage()).isEqualTo(state);
    return failure;
  }
}
