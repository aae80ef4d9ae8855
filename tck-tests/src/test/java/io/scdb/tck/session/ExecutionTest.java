package io.scdb.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scdb.tck.Rows;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches, generated keys, open results, cancelling, and statements of great size. */
class ExecutionTest extends ThreeClients {
  private static final String ENDLESS = "FROM generate_series(1, 1000000000000) g";

  private PreparedStatement batch(Client client, String sql, Object[]... rows) throws SQLException {
    PreparedStatement statement =
        client.connection().prepareStatement(sql, Statement.RETURN_GENERATED_KEYS);
    for (Object[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        statement.setObject(i + 1, row[i]);
      }
      statement.addBatch();
    }
    return statement;
  }

  private static Object[] row(Object... values) {
    return values;
  }

  @Test
  void aBatchKeepsTheRunsBeforeTheOneThatFails() throws Exception {
    PreparedStatement insert =
        batch(first, "INSERT INTO t VALUES (?, 0), (?, 0)", row(3, 4), row(5, 1), row(6, 7));

    assertThatThrownBy(insert::executeBatch)
        .isInstanceOfSatisfying(
            BatchUpdateException.class, e -> assertThat(e.getUpdateCounts()).containsExactly(2));
    assertThat(Rows.text(insert.getGeneratedKeys())).isEqualTo("3 4");
    assertThat(second.run("SELECT id FROM t ORDER BY id")).isEqualTo("1 2 3 4");
  }

  @Test
  void eachRunOfABatchSeesTheOnesBeforeIt() throws Exception {
    assertThat(
            batch(
                    first,
                    "UPDATE t SET n = n * ? WHERE n < ?",
                    row(2, 15),
                    row(1.5, 25L),
                    row(null, null))
                .executeBatch())
        .containsExactly(1, 2, 0);
    batch(first, "INSERT INTO t SELECT max(id) + 1, ? FROM t", row(1), row("2"), row((Object) null))
        .executeBatch();
    batch(
            first,
            "INSERT INTO t VALUES (?, 1) ON CONFLICT (id) DO UPDATE SET n = t.n + 1",
            row(6),
            row(6))
        .executeBatch();

    assertThat(second.run("SELECT * FROM t ORDER BY id")).isEqualTo("1,30 2,30 3,1 4,2 5,null 6,2");
  }

  @Test
  void aRunThatStartsAgainGivesItsKeysOnce() throws Exception {
    first.run("BEGIN; UPDATE t SET n = 25 WHERE id = 2");
    PreparedStatement update =
        batch(second, "UPDATE t SET n = n + 1 WHERE id <= ?", row(1), row(2));
    FutureTask<int[]> counts = new FutureTask<>(update::executeBatch);
    Thread thread = new Thread(counts);
    thread.start();
    while (thread.getState() != Thread.State.TIMED_WAITING && !counts.isDone()) {
      Thread.sleep(1);
    }
    first.run("COMMIT");

    assertThat(counts.get()).containsExactly(1, 2);
    assertThat(Rows.text(update.getGeneratedKeys())).isEqualTo("1 1 2");
    assertThat(third.run("SELECT n FROM t ORDER BY id")).isEqualTo("12 26");
  }

  @Test
  void keysAreChosenByDefaultByNameByPositionOrByReturning() throws Exception {
    first.run("CREATE TABLE k (code TEXT PRIMARY KEY, serial SERIAL, n INTEGER DEFAULT 5)");
    Statement statement = first.connection().createStatement();

    statement.executeUpdate("INSERT INTO k VALUES ('a'), ('b')", Statement.RETURN_GENERATED_KEYS);
    assertThat(Rows.text(statement.getGeneratedKeys())).isEqualTo("1 2");
    statement.executeUpdate("INSERT INTO k VALUES ('c')", new String[] {"N", "\"code\""});
    assertThat(Rows.text(statement.getGeneratedKeys())).isEqualTo("5,c");
    statement.executeUpdate("UPDATE k SET n = 6 WHERE code = 'a'", new int[] {2, 3});
    assertThat(Rows.text(statement.getGeneratedKeys())).isEqualTo("1,6");
    statement.executeUpdate(
        "INSERT INTO k VALUES ('d') RETURNING serial * 10", Statement.RETURN_GENERATED_KEYS);
    assertThat(Rows.text(statement.getGeneratedKeys())).isEqualTo("40");
    assertThatThrownBy(() -> statement.executeUpdate("DELETE FROM k", new String[] {"absent"}))
        .hasMessageContaining("absent");
    assertThat(first.run("SELECT count(*) FROM k")).isEqualTo("4");
  }

  @Test
  void theWrongKindOfStatementIsRefusedBeforeItRuns() throws Exception {
    Statement statement = first.connection().createStatement();

    assertThatThrownBy(() -> statement.executeQuery("DELETE FROM t"))
        .hasMessageContaining("returns no rows");
    assertThatThrownBy(() -> statement.executeUpdate("DELETE FROM t RETURNING id"))
        .hasMessageContaining("returns rows");
    assertThat(first.run("SELECT count(*) FROM t")).isEqualTo("2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"COMMIT", "ROLLBACK", "DROP TABLE t; COMMIT; CHECKPOINT"})
  void anOpenResultKeepsItsRows(String ending) throws Exception {
    first.run("BEGIN; INSERT INTO t SELECT g, 0 FROM generate_series(3, 3000) g");
    ResultSet rows = first.connection().createStatement().executeQuery("SELECT id FROM t");
    first.run("DELETE FROM t WHERE id > 100; INSERT INTO t VALUES (9999, 0)");
    first.run(ending);

    assertThat(Rows.text(rows).split(" ")).hasSize(3000).endsWith("3000");
  }

  @Test
  void rowsAreComputedAsTheyAreRead() throws Exception {
    try (ResultSet rows =
        first.connection().createStatement().executeQuery("SELECT g " + ENDLESS)) {
      assertThat(rows.next() && rows.next()).isTrue();
      assertThat(rows.getLong(1)).isEqualTo(2);
    }
  }

  @Test
  void aQueryThatDrawsFromASequenceRunsWhetherItIsReadOrNot() throws Exception {
    first.run("CREATE SEQUENCE s");
    first.connection().createStatement().execute("SELECT nextval('s') FROM generate_series(1, 5)");

    assertThat(first.run("SELECT currval('s')")).isEqualTo("5");
    assertThat(second.attempt("SELECT currval('s')")).isEqualTo("!55000");
  }

  @Test
  void aSequenceThatOnlyAQueryMovedSurvivesACrash() throws Exception {
    first.run("CREATE SEQUENCE s; SELECT setval('s', 40); SELECT nextval('s')");
    Path crashed = Files.createTempDirectory(directory, "crashed");
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file :
          files.filter(path -> directory.relativize(path).toString().startsWith("test")).toList()) {
        Files.copy(file, crashed.resolve(directory.relativize(file)));
      }
    }

    try (Client client = Client.of("jdbc:scdb:" + crashed.resolve("test.scdb"))) {
      assertThat(client.run("SELECT nextval('s')")).isEqualTo("42");
    }
  }

  @Test
  void returnedRowsOutliveTheirStatementsTimeout() throws Exception {
    Statement statement = first.connection().createStatement();
    first.run("INSERT INTO t SELECT g, 0 FROM generate_series(3, 3000) g");
    statement.setQueryTimeout(1);
    ResultSet rows = statement.executeQuery("SELECT id FROM t FOR UPDATE");
    Thread.sleep(1100);

    assertThat(Rows.text(rows)).endsWith(" 3000");
  }

  @Test
  void aScriptThatIsRunForItsCountsMayHoldQueries() throws Exception {
    String script =
        "; CREATE SEQUENCE s; SELECT setval('s', 6); INSERT INTO t VALUES (nextval('s'), 0)";

    assertThat(first.connection().createStatement().executeUpdate(script)).isEqualTo(1);
    assertThat(first.run("; SELECT max(id) FROM t")).isEqualTo("7");
    first.run("DROP SEQUENCE s");
    assertThat(first.run("; SELECT max(id) FROM t")).isEqualTo("7");
  }

  @Test
  void cancelUndoesAWriteAndLeavesItsTransaction() throws Exception {
    first.run("BEGIN; DELETE FROM t WHERE id = 1");
    Statement statement = first.connection().createStatement();
    FutureTask<Boolean> insert =
        new FutureTask<>(() -> statement.execute("INSERT INTO t SELECT g + 2, 0 " + ENDLESS));
    new Thread(insert).start();
    while (!insert.isDone()) {
      Thread.sleep(100);
      statement.cancel();
    }

    assertThatThrownBy(insert::get).hasMessageContaining("cancelled");
    first.run("COMMIT");
    assertThat(second.run("SELECT id FROM t")).isEqualTo("2");
  }

  @Test
  void aLongScriptRunsInOrderAndNamesTheLineThatFails() throws Exception {
    StringBuilder script = new StringBuilder("BEGIN;\n");
    for (int id = 3; id <= 20_000; id++) {
      script
          .append("INSERT INTO t VALUES (")
          .append(id)
          .append(id % 2 == 0 ? ", NULL);\n" : ", -1);\n");
    }
    script.append("COMMIT; INSERT INTO t VALUES (1, 1)");

    assertThatThrownBy(() -> first.run(script.toString()))
        .hasMessageEndingWith("line 20000, column 9)");
    assertThat(second.run("SELECT count(*), sum(n) FROM t WHERE id > 2")).isEqualTo("19998,-9999");
  }

  @Test
  void tenThousandRowsOfValuesAreOneStatement() throws Exception {
    StringJoiner rows = new StringJoiner(", ", "INSERT INTO t VALUES ", "");
    for (int id = 3; id < 10_003; id++) {
      rows.add("(" + id + (id % 2 == 0 ? ", DEFAULT)" : ", abs(-1))"));
    }

    assertThat(first.run(rows.toString())).isEqualTo("10000");
    assertThat(first.run("SELECT count(*) FROM t WHERE n = id % 2")).isEqualTo("5000");
  }

  @Test
  void aDeepStatementWorksOrIsRefusedWhateverTheStack() throws Exception {
    String deep = "abs(".repeat(1000) + "n" + ")".repeat(1000);
    String absurd = "(".repeat(100_000) + "1" + ")".repeat(100_000);
    assertThat(first.run("UPDATE t SET n = " + deep + " + 1 RETURNING " + deep)).isEqualTo("11 21");
    String nested =
        "SELECT n + 1 AS n FROM (".repeat(1000) + "SELECT n FROM t" + " LIMIT 5) s".repeat(1000);
    assertThat(first.run(nested)).isEqualTo("1011 1021");
    assertThat(first.run("CREATE TABLE u AS " + nested)).isEqualTo("2");
    assertThat(first.attempt("UPDATE t SET n = " + absurd)).isEqualTo("!54001");

    FutureTask<String> query = new FutureTask<>(() -> first.attempt("SELECT " + deep + " FROM t"));
    new Thread(null, query, "small stack", 1).start();
    assertThat(query.get()).isIn("11 21", "!54001");
  }

  /** A comment makes each text new to the cache, so that it is planned with its own literals. */
  @Test
  void liftedLiteralsGiveWhatWrittenOnesDo() throws Exception {
    first.run(
        "CREATE TABLE v (i INTEGER, d DECIMAL(5, 2), r REAL, c CHAR(3), s TEXT, day DATE, at TIMESTAMP(3), b BYTEA)");
    first.run(
        "INSERT INTO v VALUES (1, 1.5, 1.1, '1', '1', '2024-02-29', '2024-02-29 01:02:03.5', X'01')");
    List<String> literals =
        List.of(
            "1",
            "-1",
            "1.5",
            "1.1",
            "1.005",
            "2147483648",
            "99999999999999999999",
            "0.0000000000000000001",
            "'1'",
            "'1 '",
            "'x'",
            "'2024-02-29'",
            "DATE '2024-02-29'",
            "TIMESTAMP '2024-02-29 01:02:03.5'",
            "X'01'");
    List<String> shapes =
        List.of(
            "SELECT count(*) FROM v WHERE @ = #",
            "SELECT count(*) FROM v WHERE @ IN (#, '1') OR @ BETWEEN # AND #",
            "UPDATE v SET @ = @ + # RETURNING @",
            "UPDATE v SET @ = # RETURNING @");
    first.begin(Connection.TRANSACTION_READ_COMMITTED);
    int fresh = 0;
    for (String column : List.of("i", "d", "r", "c", "s", "day", "at", "b")) {
      for (String shape : shapes) {
        for (String literal : literals) {
          String sql = shape.replace("@", column).replace("#", literal);
          String written = first.attempt(sql + " -- " + fresh++);
          first.run("ROLLBACK");
          assertThat(first.attempt(sql)).as(sql).isEqualTo(written).doesNotStartWith("!XX");
          first.run("ROLLBACK");
        }
      }
    }
  }
}
