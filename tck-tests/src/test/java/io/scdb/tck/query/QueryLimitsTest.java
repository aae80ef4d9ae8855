package io.scdb.tck.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Large statements work up to the limits that the manual states, and are refused past them. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class QueryLimitsTest {
  private static final int DEEP = 1000;
  private static final int TOO_DEEP = 20_000;

  private static Connection connection;

  @BeforeAll
  static void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:scdb:mem:query-limits");
    execute("CREATE TABLE t (a INTEGER PRIMARY KEY); INSERT INTO t VALUES (1)");
  }

  @AfterAll
  static void close() throws SQLException {
    execute("SHUTDOWN");
    connection.close();
  }

  private static void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Returns the last value of the first row, or else the SQLState. */
  private static String answer(String sql) {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      return rows.next() ? rows.getString(rows.getMetaData().getColumnCount()) : "no rows";
    } catch (SQLException e) {
      return e.getSQLState();
    }
  }

  private static String list(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static void assertNests(
      String start, String opening, String core, String closing, String end, String expected) {
    IntFunction<String> sql =
        depth -> start + opening.repeat(depth) + core + closing.repeat(depth) + end;
    assertThat(answer(sql.apply(DEEP))).as(sql.apply(1)).isEqualTo(expected);
    assertThat(answer(sql.apply(TOO_DEEP))).as(sql.apply(1)).isEqualTo("54001");
  }

  @Test
  void expressionsNest() {
    assertNests("SELECT ", "(", "a", ")", " FROM t", "1");
    assertNests("SELECT ", "", "a", " + a", " FROM t", "1001");
    assertNests("SELECT ", "NOT ", "a = 1", "", " FROM t", "true");
    assertNests("SELECT ", "coalesce(", "a", ", 0)", " FROM t", "1");
  }

  @Test
  void anOperandThatIsUsedTwiceIsNotCopiedAtEachLevel() {
    assertNests("SELECT ", "CASE ", "a", " WHEN 0 THEN 0 WHEN 1 THEN 1 END", " FROM t", "1");
    assertNests("SELECT ", "(", "(a = 1)", " BETWEEN FALSE AND TRUE)", " FROM t", "true");
  }

  @Test
  void queriesNest() {
    assertNests("SELECT ", "(SELECT ", "a", ")", " FROM t", "1");
    assertNests("", "SELECT * FROM (", "TABLE t", ") d", "", "1");
    assertNests("", "SELECT a FROM t WHERE a IN (", "SELECT 1", ")", "", "1");
    assertNests("", "", "SELECT 1", " UNION TABLE t", "", "1");
    IntFunction<String> chain =
        length ->
            "WITH c0 AS (TABLE t), "
                + list(length, ", ", i -> "c" + (i + 1) + " AS (SELECT a + 1 a FROM c" + i + ")")
                + " TABLE c"
                + length;
    assertThat(answer(chain.apply(DEEP))).isEqualTo("1001");
    assertThat(answer(chain.apply(TOO_DEEP))).isEqualTo("54001");
  }

  @Test
  void listsAreNotLevels() {
    assertThat(answer("SELECT a FROM t WHERE " + list(10_000, " OR ", i -> "a + 0 = " + i)))
        .isEqualTo("1");
    assertThat(
            answer(
                "SELECT sum(n) FROM (VALUES " + list(10_000, ", ", i -> "(" + i + ")") + ") v (n)"))
        .isEqualTo("49995000");
  }

  @Test
  void queriesAreWide() {
    String items = list(2000, ", ", i -> "a + " + i);
    assertThat(answer("SELECT DISTINCT " + items + " FROM t GROUP BY " + items)).isEqualTo("2000");
    assertThat(answer("SELECT " + list(16_385, ", ", i -> "a") + " FROM t")).isEqualTo("54011");
    assertThat(answer("TABLE t ORDER BY " + list(16_385, ", ", i -> "a + " + i)))
        .isEqualTo("54011");
  }

  @Test
  void joinsAreLong() {
    IntFunction<String> join =
        tables ->
            "SELECT count(*) FROM t " + list(tables - 1, " ", i -> "JOIN t t" + i + " USING (a)");
    assertThat(answer(join.apply(64))).isEqualTo("1");
    assertThat(answer(join.apply(257))).isEqualTo("54001");
  }

  @Test
  void parametersAreMany() throws SQLException {
    int count = 65_535;
    try (PreparedStatement statement =
        connection.prepareStatement(
            "SELECT a FROM t WHERE a IN (" + list(count, ", ", i -> "?") + ")")) {
      for (int index = 1; index <= count; index++) {
        statement.setInt(index, count + 1 - index);
      }
      assertThat(statement.executeQuery().next()).isTrue();
    }
  }

  @Test
  void viewsThatDoubleAreRefusedBeforeTheyExplode() throws SQLException {
    execute("CREATE VIEW v0 AS TABLE t");
    for (int level = 0; level < 30; level++) {
      execute("CREATE VIEW v" + (level + 1) + " AS TABLE v" + level + " UNION TABLE v" + level);
    }
    assertThat(answer("TABLE v5")).isEqualTo("1");
    assertThat(answer("TABLE v30")).isEqualTo("54001");
  }
}
