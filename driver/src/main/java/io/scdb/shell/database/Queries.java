package io.scdb.shell.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Short forms of the JDBC calls that every command makes. */
public final class Queries {
  private Queries() {}

  /** Takes the rows of a result, one at a time. */
  public interface RowHandler {
    void accept(ResultSet row) throws SQLException;
  }

  public static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  public static void forEach(Connection connection, String sql, RowHandler handler)
      throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        handler.accept(rows);
      }
    }
  }

  /** Returns the first column of every row. */
  public static List<String> strings(Connection connection, String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    forEach(connection, sql, row -> values.add(row.getString(1)));
    return values;
  }

  public static long count(Connection connection, String table) throws SQLException {
    return Long.parseLong(strings(connection, "SELECT count(*) FROM " + table).get(0));
  }

  /** Makes all that follows read one state of the database. */
  public static void holdSnapshot(Connection connection) throws SQLException {
    connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    connection.setAutoCommit(false);
  }
}
