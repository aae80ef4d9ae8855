package io.scdb.tck.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scdb.tck.Rows;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;

/**
 * The values of one type, stored in each way that has an encoding of its own: as a primary key, in
 * a row, in an ascending and a descending index, and as the default of an added column.
 */
final class TypedValues {
  private final Connection connection;
  private final String type;
  private final String parameter;
  private final String javaClass;
  private final String keys;
  private final String columns;
  private final List<Object> values = new ArrayList<>();
  private Object lateDefault;

  private TypedValues(Connection connection, int number, List<String> lines) {
    String[] heading = lines.get(0).split(" as ");
    this.connection = connection;
    this.type = heading[0];
    this.parameter = "CAST(? AS " + type + ")";
    this.javaClass = heading[1];
    this.keys = "keys_" + number;
    this.columns = "columns_" + number;
    for (String line : lines.subList(1, lines.size())) {
      Object value = parse(line.substring(2));
      values.add(value);
      lateDefault = line.startsWith("*") ? value : lateDefault;
    }
  }

  /** Runs a section for every type in a file. */
  static void run(Path file, String section, String url) throws IOException, SQLException {
    String[] blocks = String.join("\n", Files.readAllLines(file)).split("\n\n");
    try (Connection connection = DriverManager.getConnection(url)) {
      for (int number = 1; number < blocks.length; number++) {
        TypedValues typed = new TypedValues(connection, number, blocks[number].lines().toList());
        switch (section) {
          case "write" -> typed.write();
          case "change" -> typed.storeAgain();
          default -> typed.read();
        }
      }
    }
  }

  private void write() throws SQLException {
    run("CREATE TABLE " + keys + " (k " + type + " PRIMARY KEY, n INTEGER)");
    run("CREATE TABLE " + columns + " (n INTEGER, up " + type + ", down " + type + ")");
    run("CREATE INDEX " + columns + "_up ON " + columns + " (up)");
    run("CREATE UNIQUE INDEX " + columns + "_down ON " + columns + " (down DESC)");
    run("INSERT INTO " + columns + " (n) VALUES (?)", values.size());
    for (int n = values.size() - 1; n >= 0; n--) {
      insertKey(n);
      insertColumns(n);
    }
    Object literal = run("SELECT quote_literal(" + parameter + ")", lateDefault).get(0).get(0);
    run("ALTER TABLE " + columns + " ADD late " + type + " DEFAULT " + literal);
  }

  private void read() throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    List<List<Object>> keyed = new ArrayList<>();
    for (int n = 0; n < values.size(); n++) {
      Object value = comparable(values.get(n));
      keyed.add(List.of(n, value));
      rows.add(List.of(n, value, value, comparable(lateDefault)));
    }
    rows.add(Arrays.asList(values.size(), null, null, comparable(lateDefault)));
    assertThat(run("SELECT n, k FROM " + keys + " ORDER BY k")).as(type).isEqualTo(keyed);
    assertThat(run("SELECT * FROM " + columns + " ORDER BY n")).as(type).isEqualTo(rows);
    lookUp(keys, "k", "Key look-up on " + keys, keyed);
    lookUp(columns, "up", columns + "_up", keyed);
    lookUp(columns, "down", columns + "_down", keyed);
  }

  private void lookUp(String table, String column, String path, List<List<Object>> expected)
      throws SQLException {
    String query =
        "SELECT n, " + column + " FROM " + table + " WHERE " + column + " = " + parameter;
    assertThat(run("EXPLAIN " + query, lateDefault).toString()).as(type).contains(path);
    for (int n = 0; n < values.size(); n++) {
      assertThat(run(query, values.get(n))).as(query).containsExactly(expected.get(n));
    }
  }

  /** Today's keys must clash with the stored ones, and take their places. */
  private void storeAgain() throws SQLException {
    int n = values.indexOf(lateDefault);
    assertThatThrownBy(() -> insertKey(n), type).hasMessageContaining(keys + "_pkey");
    assertThatThrownBy(() -> insertColumns(n), type).hasMessageContaining(columns + "_down");
    assertThat(Rows.run(connection, "DELETE FROM " + keys + " WHERE n = " + n)).isEqualTo("1");
    assertThat(Rows.run(connection, "DELETE FROM " + columns + " WHERE n = " + n)).isEqualTo("1");
    insertKey(n);
    insertColumns(n);
  }

  private void insertKey(int n) throws SQLException {
    run("INSERT INTO " + keys + " VALUES (?, ?)", values.get(n), n);
  }

  private void insertColumns(int n) throws SQLException {
    Object value = values.get(n);
    run("INSERT INTO " + columns + " (n, up, down) VALUES (?, ?, ?)", n, value, value);
  }

  /** Returns a statement's rows, whose columns after the first are read as the type's class. */
  private List<List<Object>> run(String sql, Object... parameters) throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      ResultSet result = statement.execute() ? statement.getResultSet() : null;
      while (result != null && result.next()) {
        List<Object> row = new ArrayList<>(List.of(result.getObject(1)));
        for (int column = 2; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(comparable(result.getObject(column, lateDefault.getClass())));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  private static Object comparable(Object value) {
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value;
  }

  private Object parse(String literal) {
    String text =
        literal.startsWith("\"")
            ? literal.substring(1, literal.length() - 1).translateEscapes()
            : literal;
    return switch (javaClass) {
      case "Boolean" -> Boolean.valueOf(text);
      case "Long" -> Long.valueOf(text);
      case "BigDecimal" -> new BigDecimal(text);
      case "Float" -> Float.valueOf(text);
      case "Double" -> Double.valueOf(text);
      case "String" -> text;
      case "bytes" -> HexFormat.of().parseHex(text);
      case "LocalDate" -> LocalDate.parse(text);
      case "LocalTime" -> LocalTime.parse(text);
      case "OffsetTime" -> OffsetTime.parse(text);
      case "LocalDateTime" -> LocalDateTime.parse(text);
      case "Instant" -> Instant.parse(text);
      case "UUID" -> UUID.fromString(text);
      default -> throw new IllegalArgumentException(javaClass);
    };
  }
}
