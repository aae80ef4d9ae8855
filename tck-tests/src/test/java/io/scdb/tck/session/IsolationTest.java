package io.scdb.tck.session;

import static java.sql.Connection.TRANSACTION_READ_COMMITTED;
import static java.sql.Connection.TRANSACTION_REPEATABLE_READ;
import static java.sql.Connection.TRANSACTION_SERIALIZABLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Adya's anomalies, as the Hermitage suite names them, at each isolation level. */
@ParameterizedClass
@ValueSource(
    ints = {TRANSACTION_READ_COMMITTED, TRANSACTION_REPEATABLE_READ, TRANSACTION_SERIALIZABLE})
class IsolationTest extends ThreeClients {
  private static final String VALUES = "SELECT n FROM t ORDER BY id";
  private static final String CONFLICT = "!40001";

  @Parameter int level;

  @BeforeEach
  void begin() throws SQLException {
    first.begin(level);
    second.begin(level);
  }

  /** Picks what is expected at READ COMMITTED, and at the two levels that have one snapshot. */
  private String expected(String readCommitted, String snapshot) {
    return level == TRANSACTION_READ_COMMITTED ? readCommitted : snapshot;
  }

  private String expectedUnlessSerializable(String anomaly, String serializable) {
    return level == TRANSACTION_SERIALIZABLE ? serializable : anomaly;
  }

  @Test
  void g0WritesDoNotInterleave() throws Exception {
    first.run("UPDATE t SET n = 11 WHERE id = 1");
    Client.Waiting update = second.startWaiting("UPDATE t SET n = 12 WHERE id = 1");
    first.run("UPDATE t SET n = 21 WHERE id = 2; COMMIT");

    assertThat(update.outcome()).isEqualTo(expected("1", CONFLICT));
    assertThat(second.attempt("UPDATE t SET n = 22 WHERE id = 2"))
        .isEqualTo(expected("1", CONFLICT));
    second.run("COMMIT");
    assertThat(third.run(VALUES)).isEqualTo(expected("12 22", "11 21"));
  }

  @Test
  void g1aAbortedWritesAreNeverRead() throws Exception {
    first.run("UPDATE t SET n = 101 WHERE id = 1");
    assertThat(second.run(VALUES)).isEqualTo("10 20");
    first.run("ROLLBACK");
    assertThat(second.run(VALUES)).isEqualTo("10 20");
  }

  @Test
  void g1bIntermediateWritesAreNeverRead() throws Exception {
    first.run("UPDATE t SET n = 101 WHERE id = 1");
    assertThat(second.run(VALUES)).isEqualTo("10 20");
    first.run("UPDATE t SET n = 11 WHERE id = 1; COMMIT");
    assertThat(second.run(VALUES)).isEqualTo(expected("11 20", "10 20"));
  }

  @Test
  void g1cInformationDoesNotFlowInACircle() throws Exception {
    first.run("UPDATE t SET n = 11 WHERE id = 1");
    second.run("UPDATE t SET n = 22 WHERE id = 2");
    assertThat(first.run("SELECT n FROM t WHERE id = 2")).isEqualTo("20");
    assertThat(second.run("SELECT n FROM t WHERE id = 1")).isEqualTo("10");
  }

  @Test
  void otvAnObservedTransactionDoesNotVanish() throws Exception {
    third.begin(level);
    first.run("UPDATE t SET n = n + 1; COMMIT");
    second.run("UPDATE t SET n = 12 WHERE id = 1");
    assertThat(third.run("SELECT n FROM t WHERE id = 1")).isEqualTo("11");
    second.run("UPDATE t SET n = 22 WHERE id = 2");
    assertThat(third.run("SELECT n FROM t WHERE id = 2")).isEqualTo("21");
    second.run("COMMIT");
    assertThat(third.run(VALUES)).isEqualTo(expected("12 22", "11 21"));
  }

  @Test
  void pmpAPredicateKeepsItsRowsInASnapshot() throws Exception {
    assertThat(first.run("SELECT id FROM t WHERE n = 30")).isEmpty();
    second.run("INSERT INTO t VALUES (3, 30); COMMIT");
    assertThat(first.run("SELECT id FROM t WHERE n % 3 = 0")).isEqualTo(expected("3", ""));
  }

  @Test
  void pmpAWriteThatWaitedSeesOneState() throws Exception {
    first.run("UPDATE t SET n = n + 10");
    Client.Waiting delete = second.startWaiting("DELETE FROM t WHERE n = 20 RETURNING id");
    first.run("COMMIT");
    assertThat(delete.outcome()).isEqualTo(expected("1", CONFLICT));
  }

  @Test
  void p4ASnapshotLosesNoUpdate() throws Exception {
    first.run("SELECT n FROM t WHERE id = 1");
    second.run("SELECT n FROM t WHERE id = 1");
    first.run("UPDATE t SET n = 11 WHERE id = 1");
    Client.Waiting update = second.startWaiting("UPDATE t SET n = 11 WHERE id = 1");
    first.run("COMMIT");
    assertThat(update.outcome()).isEqualTo(expected("1", CONFLICT));
  }

  @Test
  void gSingleASnapshotHasNoReadSkew() throws Exception {
    assertThat(first.run("SELECT n FROM t WHERE id = 1")).isEqualTo("10");
    second.run("UPDATE t SET n = 12 WHERE id = 1; UPDATE t SET n = 18 WHERE id = 2; COMMIT");
    assertThat(first.run("SELECT n FROM t WHERE id = 2")).isEqualTo(expected("18", "20"));
    assertThat(first.attempt("DELETE FROM t WHERE n = 20")).isEqualTo(expected("0", CONFLICT));
  }

  @Test
  void g2ItemOnlySerializableRefusesWriteSkew() throws Exception {
    first.run("SELECT n FROM t WHERE id IN (1, 2)");
    second.run("SELECT n FROM t WHERE id IN (1, 2)");
    first.run("UPDATE t SET n = 11 WHERE id = 1");
    second.run("UPDATE t SET n = 21 WHERE id = 2");
    first.run("COMMIT");
    assertThat(second.attempt("COMMIT")).isEqualTo(expectedUnlessSerializable("0", CONFLICT));
    assertThat(third.run(VALUES)).isEqualTo(expectedUnlessSerializable("11 21", "11 20"));
  }

  @Test
  void g2OnlySerializableRefusesSkewThroughAPredicate() throws Exception {
    first.run("SELECT id FROM t WHERE n % 3 = 0");
    second.run("SELECT id FROM t WHERE n % 3 = 0");
    first.run("INSERT INTO t VALUES (3, 30)");
    second.run("INSERT INTO t VALUES (4, 42)");
    first.run("COMMIT");
    assertThat(second.attempt("COMMIT")).isEqualTo(expectedUnlessSerializable("0", CONFLICT));
  }

  @Test
  void g2ThroughARangeOfAnIndex() throws Exception {
    third.run(
        "CREATE INDEX t_n ON t (n); INSERT INTO t SELECT g, g FROM generate_series(100, 999) g");
    first.run("SELECT id FROM t WHERE n = 30");
    second.run("SELECT id FROM t WHERE n = 40");
    first.run("UPDATE t SET n = 40 WHERE id = 1");
    second.run("UPDATE t SET n = 30 WHERE id = 2");
    first.run("COMMIT");
    assertThat(second.attempt("COMMIT")).isEqualTo(expectedUnlessSerializable("0", CONFLICT));
  }

  @Test
  void g2WithAReaderInTheCycle() throws Exception {
    first.run(VALUES);
    second.run("UPDATE t SET n = n + 5 WHERE id = 2; COMMIT");
    assertThat(third.run(VALUES)).isEqualTo("10 25");
    first.run("UPDATE t SET n = 0 WHERE id = 1");
    assertThat(first.attempt("COMMIT")).isEqualTo(expectedUnlessSerializable("0", CONFLICT));
  }

  @Test
  void writersOnDifferentKeysBothCommit() throws Exception {
    third.run("INSERT INTO t SELECT g, g FROM generate_series(100, 999) g");
    first.run("UPDATE t SET n = n + 1 WHERE id = 1");
    second.run("UPDATE t SET n = n + 1 WHERE id = 2");
    first.run("COMMIT");
    second.run("COMMIT");
    assertThat(third.run(VALUES + " LIMIT 2")).isEqualTo("11 21");
  }

  @Test
  void aKeyThatWasFreeInTheSnapshotAndIsTakenNow() throws Exception {
    first.run("SELECT n FROM t WHERE id = 3");
    third.run("INSERT INTO t VALUES (3, 30)");
    assertThat(first.attempt("INSERT INTO t VALUES (3, 0)"))
        .isEqualTo(expectedUnlessSerializable("!23505", CONFLICT));
    assertThat(first.attempt("INSERT INTO t VALUES (3, 0) ON CONFLICT DO NOTHING"))
        .isEqualTo(expected("0", CONFLICT));
  }

  @Test
  void aKeyThatWasTakenInTheSnapshotAndIsFreeNow() throws Exception {
    first.run(VALUES);
    third.run("DELETE FROM t WHERE id = 2");
    assertThat(first.attempt("INSERT INTO t VALUES (2, 0)")).isEqualTo(expected("1", CONFLICT));
  }

  @Test
  void aCascadeReachesAChildThatTheSnapshotLacks() throws Exception {
    third.run("CREATE TABLE child (parent INTEGER REFERENCES t ON DELETE CASCADE)");
    first.run(VALUES);
    third.run("INSERT INTO child VALUES (1)");
    assertThat(first.attempt("DELETE FROM t WHERE id = 1")).isEqualTo(expected("1", CONFLICT));
    first.run("COMMIT");
    assertThat(third.run("SELECT count(*) FROM child")).isEqualTo(expected("0", "1"));
  }
}
