package io.scdb.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Transactions and statements that write far more than the heap holds, in a JVM of their own. */
class LargeStatementTest {
  private static final int HEAP_MEGABYTES = 32;
  private static final int ROW_BYTES = 2000;

  @TempDir Path directory;

  @Test
  void tenTimesTheHeapRollsBackAndCommits() throws Exception {
    int rows = 10 * (HEAP_MEGABYTES << 20) / ROW_BYTES + 1;
    String insert =
        "INSERT INTO t SELECT g, g, repeat('x', "
            + ROW_BYTES
            + ") FROM generate_series(1, "
            + rows
            + ") g";

    fork("BEGIN", insert, "ROLLBACK", "BEGIN", insert, "COMMIT");

    assertThat(query("SELECT count(*), min(length(body)) FROM t"))
        .isEqualTo(rows + "," + ROW_BYTES);
  }

  @Test
  @Tag("long")
  void millionsOfRowsAreMovedReturnedAndCascaded() throws Exception {
    fork(
        "CREATE TABLE child (id INTEGER PRIMARY KEY REFERENCES t ON UPDATE CASCADE ON DELETE CASCADE)",
        "BEGIN",
        "INSERT INTO t SELECT g, g, repeat('x', 100) FROM generate_series(1, 1500000) g",
        "INSERT INTO child SELECT id FROM t",
        "UPDATE t SET id = id + 1, n = n + 1 RETURNING *",
        "MERGE INTO t USING child ON t.id = child.id WHEN MATCHED AND n % 3 = 0 THEN DELETE",
        "COMMIT");

    assertThat(query("SELECT count(*), min(id) FROM child")).isEqualTo("1000000,2");
  }

  private String url() {
    return "jdbc:scdb:" + directory.resolve("large.scdb") + "?sync=normal";
  }

  private String query(String sql) throws SQLException {
    try (Client client = Client.of(url())) {
      assertThat(client.run("CHECK DATABASE")).isEmpty();
      return client.run(sql);
    }
  }

  private void fork(String... statements) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-Xmx" + HEAP_MEGABYTES + "m", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Writer.class.getName(), url()));
    command.add("CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER UNIQUE, body TEXT)");
    command.addAll(List.of(statements));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.waitFor()).as(output).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  /** Runs its arguments on the database that the first of them names. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) throws SQLException {
      try (Connection connection = DriverManager.getConnection(arguments[0]);
          Statement statement = connection.createStatement()) {
        for (int i = 1; i < arguments.length; i++) {
          statement.execute(arguments[i]);
        }
      }
    }
  }
}
