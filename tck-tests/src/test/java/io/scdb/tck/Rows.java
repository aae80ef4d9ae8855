package io.scdb.tck;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Results as text that a test can compare. */
public final class Rows {
  private Rows() {}

  /** Returns each row as its values joined by commas. */
  public static List<String> of(ResultSet result) throws SQLException {
    List<String> rows = new ArrayList<>();
    while (result.next()) {
      StringJoiner row = new StringJoiner(",");
      for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
        row.add(result.getString(column));
      }
      rows.add(row.toString());
    }
    return rows;
  }

  /** Returns the rows as "a,b c,d". */
  public static String text(ResultSet result) throws SQLException {
    return String.join(" ", of(result));
  }

  /** Returns a statement's rows as "a,b c,d", or else its update count. */
  public static String run(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.execute(sql)
          ? text(statement.getResultSet())
          : Integer.toString(statement.getUpdateCount());
    }
  }

  /** Like {@link #run}, but gives "!" and the SQLState for a failure. */
  public static String attempt(Connection connection, String sql) {
    try {
      return run(connection, sql);
    } catch (SQLException e) {
      return "!" + e.getSQLState();
    }
  }
}
