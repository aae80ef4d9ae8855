package io.scdb.tck.generated;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Runs SQL, and gives results in a form that does not depend on the engine. */
final class Answers {
  private static final int TIMEOUT_SECONDS = 60;

  private Answers() {}

  /** Opens a database and makes its tables. */
  static Connection open(String url, Stream<String> script) throws SQLException {
    Connection connection = DriverManager.getConnection(url);
    try (Statement statement = connection.createStatement()) {
      for (String sql : script.toList()) {
        statement.execute(sql);
      }
    }
    return connection;
  }

  /** Returns the rows as text, sorted unless their order counts. */
  static List<String> of(
      Connection connection, String sql, List<Object> parameters, boolean ordered)
      throws SQLException {
    List<String> rows = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setQueryTimeout(TIMEOUT_SECONDS);
      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i));
      }
      try (ResultSet result = statement.executeQuery()) {
        int columns = result.getMetaData().getColumnCount();
        while (result.next()) {
          StringJoiner row = new StringJoiner("|");
          for (int column = 1; column <= columns; column++) {
            row.add(text(result.getObject(column)));
          }
          rows.add(row.toString());
        }
      }
    }
    if (!ordered) {
      Collections.sort(rows);
    }
    return rows;
  }

  private static String text(Object value) {
    if (value instanceof Number number) {
      return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
    }
    return value == null ? "NULL" : "'" + value + "'";
  }
}
