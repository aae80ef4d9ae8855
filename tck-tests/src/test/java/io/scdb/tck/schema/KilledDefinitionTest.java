package io.scdb.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.tck.Rows;
import io.scdb.tck.share.Peer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A JVM that is killed while it changes the schema leaves each statement whole or undone. */
class KilledDefinitionTest extends SchemaTestBase {
  /** These end where they began, so the JVM can be kept busy with them until it is killed. */
  private static final List<String> CYCLE =
      List.of(
          "CREATE TABLE c AS SELECT * FROM t",
          "CREATE INDEX t_n ON t (n, label)",
          "ALTER TABLE t ALTER COLUMN n TYPE BIGINT USING n + 1",
          "DROP TABLE c",
          "ALTER TABLE t ALTER COLUMN n TYPE INTEGER USING n - 1",
          "DROP INDEX t_n");

  /** The state before each statement, and the time that the statement took in this JVM. */
  private final List<List<String>> states = new ArrayList<>();

  private final List<Long> nanos = new ArrayList<>();

  /** The statement that the database is ready for. */
  private int next;

  @BeforeEach
  void learnTheStates() throws SQLException {
    Connection connection = connect();
    run(connection, "CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER, label TEXT, body TEXT)");
    run(
        connection,
        "INSERT INTO t SELECT i, i * 7919 % 10007, repeat('label', 20) || i,"
            + " repeat('x', CASE i % 4000 WHEN 0 THEN 300000 WHEN 1 THEN 20000 ELSE 10 END)"
            + " FROM generate_series(1, 20000) AS s (i)");
    for (String statement : CYCLE) {
      states.add(state(connection));
      long start = System.nanoTime();
      run(connection, statement);
      nanos.add(System.nanoTime() - start);
    }
    assertThat(states).doesNotHaveDuplicates().startsWith(state(connection));
    closeAll();
  }

  @Test
  void creatingAnIndexRewritingAndDropping() throws Exception {
    killDuring(1, 0.5);
    killDuring(2, 0.5);
    killDuring(3, 0);
  }

  @Tag("long")
  @Test
  void eachStatementAtManyMoments() throws Exception {
    SplittableRandom random = new SplittableRandom(3);
    for (int kill = 0; kill < 4 * CYCLE.size(); kill++) {
      killDuring(kill % CYCLE.size(), random.nextDouble(2));
    }
  }

  /** Aims at a share of a statement's time. Wherever the kill lands, the outcome is checked. */
  private void killDuring(int target, double share) throws Exception {
    try (Peer peer = new Peer()) {
      peer.open(url());
      // The parser is loaded before the clock starts.
      assertThat(peer.ask("SELECT count(*) FROM t")).isEqualTo("20000");
      for (int ahead = 0; ahead < 10 * CYCLE.size(); ahead++) {
        peer.tell(CYCLE.get((next + ahead) % CYCLE.size()));
      }
      while (next != target) {
        acknowledge(peer.answer());
      }
      TimeUnit.NANOSECONDS.sleep((long) (share * nanos.get(target)));
      peer.kill();
      for (String answer = peer.answer(); answer != null; answer = peer.answer()) {
        acknowledge(answer);
      }
    }

    String statement = CYCLE.get(next);
    Connection connection = connect();
    assertThat(query(connection, "CHECK DATABASE")).as(statement).isEmpty();
    assertThat(query(connection, "CHECK FILES")).as(statement).isEmpty();
    List<String> found = state(connection);
    assertThat(found).as(statement).isIn(states.get(next), states.get((next + 1) % CYCLE.size()));
    System.out.println(
        "killed during " + statement + (found.equals(states.get(next)) ? ": undone" : ": whole"));
    next = states.indexOf(found);
    closeAll();
  }

  private void acknowledge(String answer) {
    assertThat(answer).as(CYCLE.get(next)).containsOnlyDigits();
    next = (next + 1) % CYCLE.size();
  }

  private static List<String> state(Connection connection) throws SQLException {
    List<String> state = new ArrayList<>();
    String tables =
        "SELECT table_name FROM information_schema.tables WHERE table_schema = 'public'";
    for (String table : query(connection, tables + " ORDER BY 1")) {
      state.add(table);
      state.addAll(query(connection, "SELECT count(*), sum(n), sum(length(body)) FROM " + table));
      state.addAll(
          Rows.of(connection.getMetaData().getIndexInfo(null, "public", table, false, true))
              .stream()
              .filter(index -> index.contains("t_n"))
              .toList());
    }
    state.addAll(
        query(
            connection,
            "SELECT data_type FROM information_schema.columns"
                + " WHERE table_name = 't' AND column_name = 'n'"));
    return state;
  }
}
