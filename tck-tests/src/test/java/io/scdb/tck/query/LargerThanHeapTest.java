package io.scdb.tck.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.tck.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Queries that must hold a whole table finish in a JVM whose heap is smaller than that table. */
class LargerThanHeapTest {
  private static final int ROW_BYTES = 1_000;

  /** A prime, so that multiplying by it shuffles the rows. */
  private static final long STRIDE = 7_919;

  @TempDir Path directory;

  @Test
  void eightyMegabytesOnASmallerHeap() throws IOException, InterruptedException {
    fork("64m", 80_000);
  }

  @Test
  @Tag("long")
  void tenTimesA128MegabyteHeap() throws IOException, InterruptedException {
    fork("128m", 1_350_000);
    assertThat(Files.size(directory.resolve("large.scdb"))).isGreaterThan(10L * 128 << 20);
  }

  private void fork(String heap, int rows) throws IOException, InterruptedException {
    String file = directory.resolve("large.scdb").toString();
    Jvm.run(
        Jvm.java(List.of("-Xmx" + heap), LargerThanHeapTest.class, file, Integer.toString(rows)));
  }

  public static void main(String[] arguments) throws SQLException {
    long rows = Long.parseLong(arguments[1]);
    try (Connection connection =
            DriverManager.getConnection("jdbc:scdb:" + arguments[0] + "?sync=normal");
        Statement statement = connection.createStatement()) {
      load(connection, rows);
      checkSort(statement, rows);
      expect(
          statement,
          "Hash",
          "SELECT count(*) FROM t a JOIN t b ON a.place = b.place WHERE a.body >= b.body",
          rows);
      expect(
          statement,
          "Hash",
          "SELECT count(a.id) FROM t a FULL JOIN t b ON a.skewed = b.place AND a.body <> b.body",
          rows);
      expect(
          statement,
          "Hash",
          "SELECT count(b.id) FROM t a FULL JOIN t b ON a.place = b.skewed AND a.body <> b.body",
          rows);
      expect(
          statement,
          "Group",
          "SELECT sum(n) FROM (SELECT body, count(*) AS n FROM t GROUP BY body) g",
          rows);
      expect(
          statement,
          "Group",
          "SELECT sum(length(last)) FROM (SELECT max(body) AS last FROM t GROUP BY place) g",
          rows * ROW_BYTES);
      expect(statement, "Aggregate", "SELECT count(DISTINCT body) FROM t", rows);
      expect(
          statement,
          "Window",
          "SELECT count(*) FROM (SELECT body, lag(body) OVER (ORDER BY place) AS before FROM t) w WHERE before < body",
          rows - 1);
    }
  }

  /** Nine rows in ten have the same {@code skewed}. */
  private static void load(Connection connection, long rows) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE t (id BIGINT PRIMARY KEY, place BIGINT, skewed BIGINT, body TEXT)");
    }
    connection.setAutoCommit(false);
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?, ?)")) {
      for (long id = 0; id < rows; id++) {
        long place = id * STRIDE % rows;
        insert.setLong(1, id);
        insert.setLong(2, place);
        insert.setLong(3, id % 10 == 0 ? id : 1);
        insert.setString(4, body(place));
        insert.executeUpdate();
        if (id % 2_000 == 0) {
          connection.commit();
        }
      }
    }
    connection.setAutoCommit(true);
  }

  private static String body(long place) {
    return Long.toString(1_000_000_000 + place).repeat(ROW_BYTES / 10);
  }

  private static void checkSort(Statement statement, long rows) throws SQLException {
    long place = 0;
    try (ResultSet sorted = statement.executeQuery("SELECT body FROM t ORDER BY body")) {
      for (; sorted.next(); place++) {
        assertThat(sorted.getString(1)).isEqualTo(body(place));
      }
    }
    assertThat(place).isEqualTo(rows);
  }

  private static void expect(Statement statement, String operator, String query, long expected)
      throws SQLException {
    StringBuilder plan = new StringBuilder();
    try (ResultSet lines = statement.executeQuery("EXPLAIN " + query)) {
      while (lines.next()) {
        plan.append(lines.getString(1)).append('\n');
      }
    }
    assertThat(plan).contains(operator);
    try (ResultSet result = statement.executeQuery(query)) {
      assertThat(result.next()).isTrue();
      assertThat(result.getLong(1)).as(query).isEqualTo(expected);
    }
  }
}
