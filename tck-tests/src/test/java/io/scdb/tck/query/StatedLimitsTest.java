package io.scdb.tck.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Takes figures and SQLStates from the manual's page of limits, and goes just past each. */
class StatedLimitsTest {
  private static Connection connection;
  private static List<String> page;

  @BeforeAll
  static void open() throws IOException, SQLException {
    page = Files.readAllLines(Path.of("../docs/limits.md"));
    connection = DriverManager.getConnection("jdbc:scdb:mem:stated-limits");
    execute("CREATE TABLE t (a TEXT PRIMARY KEY)");
  }

  @AfterAll
  static void close() throws SQLException {
    execute("SHUTDOWN");
    connection.close();
  }

  /** The error names these limits, which spares running a statement that just meets them. */
  @TestFactory
  Stream<DynamicTest> theErrorNamesTheLimit() {
    return Stream.of(
        named("Characters of a name", n -> "CREATE TABLE " + "x".repeat(n) + " (a INT)"),
        named("Columns of a table", n -> "CREATE TABLE u (" + list(n, "c# INT") + ")"),
        named(
            "Parts of a key",
            n -> "CREATE TABLE u (" + list(n, "c# INT") + ", UNIQUE (" + list(n, "c#") + "))"),
        named("Bytes of an encoded key", n -> "INSERT INTO t VALUES (repeat('x', " + n + "))"),
        named("Length of `CHAR(n)`", n -> "SELECT CAST('' AS CHAR(" + n + "))"),
        named("Digits of `DECIMAL", n -> "SELECT CAST(1 AS DECIMAL(" + n + "))"),
        named(
            "Levels of nesting in `JSONB`", n -> "SELECT '" + nest(n, "[", "1", "]") + "'::JSONB"),
        named("Levels of nesting:", n -> "SELECT 1" + " + 1".repeat(n)),
        named("Tables in one", n -> "SELECT 1 FROM " + list(n, "t t#")),
        named(
            "Grouping sets", n -> "SELECT 1 FROM t GROUP BY GROUPING SETS (" + list(n, "a") + ")"),
        named("Arguments of", n -> "SELECT GROUPING(" + list(n, "a") + ") FROM t GROUP BY a"),
        named("Columns of a result", n -> "SELECT " + list(n, "a") + " FROM t"),
        named("Characters of a number", n -> "SELECT " + "1".repeat(n)),
        named("A count in a regular", n -> "SELECT 'a' ~ 'a{" + n + "}'"),
        named("Characters of a template", n -> "SELECT to_char(now(), repeat('-', " + n + "))"),
        named("The argument of `factorial`", n -> "SELECT factorial(" + n + ")"),
        named("Levels of nesting in JDBC", n -> "SELECT " + nest(n, "{fn abs(", "1", ")}")));
  }

  @TestFactory
  Stream<DynamicTest> theLimitItselfIsAllowed() {
    return Stream.of(
        met("Digits of a `NUMERIC` before", n -> "SELECT '1e" + (n - 1) + "'::NUMERIC > 0"),
        met("Digits of a `NUMERIC` after", n -> "SELECT '1e-" + n + "'::NUMERIC > 0"),
        met("Levels of nesting in a reg", n -> "SELECT 'a' ~ '" + nest(n, "(", "a", ")") + "'"));
  }

  private static DynamicTest named(String row, IntFunction<String> sql) {
    return dynamicTest(row, () -> assertRefused(row, sql, String.valueOf(limit(row))));
  }

  private static DynamicTest met(String row, IntFunction<String> sql) {
    return dynamicTest(
        row,
        () -> {
          execute(sql.apply(limit(row)));
          assertRefused(row, sql, "");
        });
  }

  private static void assertRefused(String row, IntFunction<String> sql, String words) {
    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> execute(sql.apply(limit(row) + 1)))
        .withMessageContaining(words)
        .extracting(SQLException::getSQLState)
        .isEqualTo(cell(row, 3));
  }

  private static int limit(String row) {
    return Integer.parseInt(cell(row, 2).replace(",", ""));
  }

  private static String cell(String row, int column) {
    List<String> found = page.stream().filter(line -> line.startsWith("| " + row)).toList();
    assertThat(found).hasSize(1);
    return found.get(0).split("\\|")[column].strip();
  }

  /** Repeats an item, with its number in place of a {@code #}. */
  private static String list(int count, String item) {
    return IntStream.range(0, count)
        .mapToObj(index -> item.replace("#", String.valueOf(index)))
        .collect(Collectors.joining(", "));
  }

  private static String nest(int depth, String opening, String core, String closing) {
    return opening.repeat(depth) + core + closing.repeat(depth);
  }

  private static void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
