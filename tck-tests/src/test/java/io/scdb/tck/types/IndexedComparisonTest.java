package io.scdb.tck.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Keys must answer a comparison as the operator does, also between different types. Each condition
 * runs once where an index or a hash table can serve it, and once where only the operator can.
 */
class IndexedComparisonTest {
  @TempDir Path directory;

  static Stream<Map<String, String>> families() {
    return Stream.of(
        Map.of(
            "SMALLINT", "-2; 0; 1; 2; 32767",
            "BIGINT", "-9223372036854775807; -2; 1; 2; 9007199254740992; 9007199254740993",
            "DECIMAL(6,2)", "-2; -1.5; 0.1; 1; 1.5; 1.51",
            "DECIMAL(30,9)", "-1.999999999; 1; 1.500000001; 9007199254740993; 1e20",
            "NUMERIC", "-1.50; 1.000; 1.505; 32767.5; 1e30",
            "REAL", "'-0'; 0.1; 1.5; 9007199254740992; 'NaN'",
            "DOUBLE PRECISION", "0; 0.1; 2; 9007199254740992; 'Infinity'; 'NaN'"),
        Map.of(
            "CHAR(3)", "''; 'a'; 'ab'; 'a b'; 'a' || chr(9); '🚀'",
            "VARCHAR(3)", "''; ' '; 'a'; 'a '; 'a' || chr(0); 'ab'",
            "TEXT", "'a'; 'a  '; 'a b c'; '🚀'; chr(65533)",
            "CLOB", "'a'; 'ab '; repeat('a', 5000)"),
        Map.of(
            "DATE", "'1969-12-31'; '2024-01-01'; '2024-01-02'",
            "TIMESTAMP(0)", "'1969-12-31'; '2024-01-01'; '2024-01-01 00:00:01'",
            "TIMESTAMP(9)",
                "'1969-12-31 23:59:59.5'; '2024-01-01'; '2024-01-01 00:00:00.999999999'",
            "TIMESTAMPTZ", "'2024-01-01'; '2024-01-01 00:00:01'; '2024-01-02 01:00+01'"),
        Map.of(
            "INTERVAL",
            "'1 day'; '-1 second'; '1 month'",
            "INTERVAL DAY TO SECOND",
            "'24 hours'; '30 days'"),
        Map.of("BINARY(2)", "X'00'; X'01'; X'FFFF'", "BYTEA", "X''; X'01'; X'0100'; X'FFFFFF'"));
  }

  @ParameterizedTest
  @MethodSource("families")
  void indexesAndHashTablesAgreeWithTheOperators(Map<String, String> family) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(
                "jdbc:scdb:" + directory.resolve("types.scdb") + "?sync=normal");
        Statement statement = connection.createStatement()) {
      List<String> types = family.keySet().stream().sorted().toList();
      List<String> values = new ArrayList<>();
      for (int i = 0; i < types.size(); i++) {
        statement.execute(
            "CREATE TABLE t" + i + " (id SERIAL PRIMARY KEY, v " + types.get(i) + ")");
        statement.execute("CREATE INDEX ON t" + i + (i % 2 == 0 ? " (v)" : " (v DESC)"));
        statement.execute("INSERT INTO t" + i + " (v) SELECT NULL FROM generate_series(1, 100)");
        for (String value : family.get(types.get(i)).split("; ")) {
          values.add("CAST(" + value + " AS " + types.get(i) + ")");
          statement.execute(
              "INSERT INTO t" + i + " (v) VALUES (" + values.get(values.size() - 1) + ")");
        }
      }
      for (int i = 0; i < types.size(); i++) {
        for (int value = 0; value < values.size(); value++) {
          String operator = List.of(" = ", " < ", " >= ").get((i + value) % 3);
          check(statement, "SELECT id, v FROM t" + i, "v" + operator + values.get(value));
        }
        for (int other = 0; other < types.size(); other++) {
          check(statement, "SELECT a.id, b.id FROM t" + i + " a, t" + other + " b", "a.v = b.v");
        }
      }
    }
  }

  private static void check(Statement statement, String query, String condition)
      throws SQLException {
    String opaque = "CAST(" + condition + " AS INTEGER) = 1";
    assertThat(rows(statement, query + " WHERE " + condition))
        .as("%s WHERE %s", query, condition)
        .containsExactlyInAnyOrderElementsOf(rows(statement, query + " WHERE " + opaque));
  }

  private static List<String> rows(Statement statement, String query) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (ResultSet result = statement.executeQuery(query)) {
      while (result.next()) {
        rows.add(result.getString(1) + " " + result.getString(2));
      }
    }
    return rows;
  }
}
