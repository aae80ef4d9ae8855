package io.scdb.tck.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.tck.Rows;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sifting pages, comparing undecoded text, grouping rows as they come and reusing a subquery's last
 * answer must change no result. Each query is compared with a spelling that takes no such shortcut.
 */
class ScanShortcutsTest {
  private static final long SEED = Long.getLong("seed", 11);
  private static final List<String> COMPARISONS = List.of("=", "<>", "<", "<=", ">", ">=");
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "-1",
          "3",
          "64",
          "65",
          "-63",
          "2.5",
          "-2.5",
          "0.25",
          "-0.255",
          "1e30",
          "-1e30",
          "9223372036854775807",
          "-9223372036854775808",
          "NULL");
  private static final List<String> TEXTS =
      List.of("''", "'a'", "'a '", "'é'", "'🚀'", "'fifteen letters'", "repeat('z', 700)", "NULL");

  /** The values that each column is given and compared with. */
  private static final Map<String, List<String>> COLUMNS =
      new TreeMap<>(
          Map.of(
              "small", NUMBERS,
              "big", NUMBERS,
              "price", NUMBERS,
              "added", NUMBERS,
              "word", TEXTS,
              "code", TEXTS,
              "day",
                  List.of(
                      "DATE '1970-01-01'",
                      "DATE '1969-12-31'",
                      "DATE '2024-02-29'",
                      "TIMESTAMP '1970-01-01 12:00'",
                      "NULL"),
              "hour", List.of("TIME '00:00'", "TIME '23:59:59.5'", "TIME '12:00'", "NULL"),
              "done", List.of("TRUE", "FALSE", "NULL")));

  private final SplittableRandom random = new SplittableRandom(SEED);
  private Connection connection;

  @BeforeEach
  void fill(@TempDir Path folder) throws SQLException {
    System.out.println("ScanShortcutsTest seed " + SEED);
    connection =
        DriverManager.getConnection(
            "jdbc:scdb:"
                + folder.resolve("test.scdb")
                + "?sync=normal&pageSize=512&workMemory=8KB");
    run(
        """
        CREATE TABLE t (part INTEGER, line INTEGER, word VARCHAR(800), small SMALLINT, gone INTEGER, code CHAR(2),
          big BIGINT, price DECIMAL(9,2), day DATE, hour TIME(3), done BOOLEAN, PRIMARY KEY (part, line))""");
    run(
        "INSERT INTO t (part, line, gone) SELECT n / 3, n % 3, n FROM generate_series(0, 1499) g (n)");
    run("ALTER TABLE t DROP COLUMN gone");
    scatterValues(false);
    // Rows that are not written again end before this column.
    run("ALTER TABLE t ADD COLUMN added INTEGER DEFAULT 3");
    run("UPDATE t SET added = line WHERE part % 5 = 0");
    // An update of the same length leaves the old value in its page.
    run("UPDATE t SET added = 64 WHERE part % 35 = 0 AND line = 1");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void filtersKeepTheSameRows() throws SQLException {
    int withRows = 0;
    for (int round = 0; round < 400; round++) {
      if (round == 300) {
        connection.setAutoCommit(false);
        scatterValues(true);
        run("DELETE FROM t WHERE part % 11 = 0");
      }
      List<String> terms = new ArrayList<>();
      List<String> hidden = new ArrayList<>();
      for (int left = random.nextInt(1, 4); left > 0; left--) {
        String column = pick(List.copyOf(COLUMNS.keySet()));
        String test = test(COLUMNS.get(column));
        terms.add(column + test);
        hidden.add("(CASE WHEN part >= 0 THEN " + column + " END)" + test);
      }
      String order = random.nextBoolean() ? " ORDER BY 1, 2" : " ORDER BY 1 DESC, 2 DESC";
      String query = "SELECT part, line FROM t WHERE part < 490 AND ";
      String expected = run(query + String.join(" AND ", hidden) + order);
      assertThat(run(query + String.join(" AND ", terms) + order))
          .as("%s", terms)
          .isEqualTo(expected);
      withRows += expected.isEmpty() ? 0 : 1;
    }
    assertThat(withRows).isGreaterThan(100);
  }

  @Test
  void groupsOfOrderedRowsAreWhole() throws SQLException {
    for (String from :
        List.of("t", "t, LATERAL (SELECT 1 FROM t u WHERE u.part = t.part LIMIT 2) twice")) {
      String query =
          "SELECT %1$s, count(*), sum(price), max(word), count(DISTINCT small),"
              + " string_agg(code, '|' ORDER BY line DESC) FROM %2$s GROUP BY %1$s ORDER BY 1";
      assertThat(run(query.formatted("part", from)))
          .isEqualTo(run(query.formatted("part + 0", from)));
    }
    String query = "SELECT %1$s, sum(price), min(word) FROM t GROUP BY %1$s";
    assertThat(run("EXPLAIN " + query.formatted("part"))).contains("as the rows come");
    assertThat(run("EXPLAIN " + query.formatted("part + 0"))).doesNotContain("as the rows come");
  }

  @Test
  void aSubqueryFollowsEveryChangeOfItsOuterValues() throws SQLException {
    run(
        "CREATE TABLE n (id INTEGER PRIMARY KEY, amount NUMERIC, ratio DOUBLE PRECISION, label VARCHAR(3))");
    run(
        """
        INSERT INTO n VALUES (1, 1.0, 0, 'a'), (2, 1.0, 0, 'a'), (3, 1.00, 0, 'a'), (4, 1.00, '-0', 'a'),
          (5, 1.00, '-0', 'a '), (6, NULL, NULL, NULL), (7, 0, 0, '')""");
    String shown = "concat(amount, '/', ratio, '/', label, '.')";
    assertThat(
            run(
                "SELECT (SELECT "
                    + shown
                    + " FROM t WHERE part = 1 AND line = 1) FROM n ORDER BY id"))
        .isEqualTo(run("SELECT " + shown + " FROM n ORDER BY id"));

    run("CREATE SEQUENCE tickets");
    assertThat(run("SELECT (SELECT nextval('tickets') + part) FROM t WHERE part = 0 ORDER BY 1"))
        .isEqualTo("1 2 3");
    assertThat(
            run(
                "EXPLAIN ANALYZE SELECT (SELECT max(u.line) FROM t u WHERE u.part = t.part) FROM t"))
        .containsPattern("Correlated subquery \\[rows=500 runs=500 ");
  }

  /** A value that does not fit its column is refused, which leaves those rows as they were. */
  private void scatterValues(boolean few) {
    for (Map.Entry<String, List<String>> column : COLUMNS.entrySet()) {
      for (String value : column.getValue()) {
        int step = random.nextInt(few ? 50 : 5, few ? 99 : 19);
        Rows.attempt(
            connection,
            "UPDATE t SET %s = %s WHERE (3 * part + line) %% %d = %d"
                .formatted(column.getKey(), value, step, random.nextInt(step)));
      }
    }
  }

  private String test(List<String> values) {
    return random.nextInt(4) == 0
        ? " IN (" + pick(values) + ", " + pick(values) + ", " + pick(values) + ")"
        : " " + pick(COMPARISONS) + " " + pick(values);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String run(String sql) throws SQLException {
    return Rows.run(connection, sql);
  }
}
