package io.scdb.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** FOR UPDATE, and the ways in which a wait for a lock ends. */
class LockingTest extends ThreeClients {
  @BeforeEach
  void begin() throws SQLException {
    first.begin(Connection.TRANSACTION_READ_COMMITTED);
    second.begin(Connection.TRANSACTION_READ_COMMITTED);
  }

  @Test
  void forUpdateLocksEveryRowBeforeAnyIsRead() throws Exception {
    first.connection().createStatement().executeQuery("SELECT * FROM t FOR UPDATE");

    assertThat(second.attempt("SELECT n FROM t WHERE id = 2 FOR UPDATE NOWAIT"))
        .isEqualTo("!55P03");
    assertThat(second.run("SELECT n FROM t WHERE id = 2")).isEqualTo("20");
  }

  @Test
  void locksFollowARenameUnlessItIsUndone() throws Exception {
    third.run("CREATE UNIQUE INDEX i ON t (n); ALTER TABLE t RENAME TO u");
    first.run("ALTER INDEX i RENAME TO j; SAVEPOINT s; ALTER TABLE u RENAME TO v");
    first.run("ROLLBACK TO s; COMMIT");
    second.run("INSERT INTO u VALUES (3, 30)");

    assertThat(third.run("SELECT object FROM scdb.locks WHERE row_key IS NOT NULL ORDER BY 1"))
        .isEqualTo("index public.j table public.u");
  }

  @Test
  void forUpdateGivesTheRowAsItIsAfterTheWait() throws Exception {
    first.run("UPDATE t SET n = 30 WHERE id = 1");
    Client.Waiting select =
        second.startWaiting("SELECT id, n FROM t ORDER BY n LIMIT 1 FOR UPDATE");
    first.run("COMMIT");

    assertThat(select.outcome()).isEqualTo("2,20");
  }

  @Test
  void skipLockedFillsItsLimitAndLocksNoMore() throws Exception {
    third.run("INSERT INTO t VALUES (3, 30), (4, 40), (5, 50)");
    String next = "SELECT id FROM t ORDER BY n DESC LIMIT 2 FOR UPDATE SKIP LOCKED";

    assertThat(first.run(next)).isEqualTo("5 4");
    assertThat(second.run(next)).isEqualTo("3 2");
    assertThat(third.run(next)).isEqualTo("1");
  }

  @Test
  void aJoinLocksAllItsTablesOrThoseNamed() throws Exception {
    third.run(
        "CREATE TABLE u (id INTEGER PRIMARY KEY, t INTEGER); INSERT INTO u VALUES (7, 1), (8, 2)");
    String join = "SELECT u.id FROM t JOIN u ON u.t = t.id ";

    assertThat(first.run(join + "WHERE t.id = 1 FOR UPDATE OF u")).isEqualTo("7");
    assertThat(second.run(join + "ORDER BY u.id FOR UPDATE SKIP LOCKED")).isEqualTo("8");
    assertThat(third.attempt(join + "WHERE t.id = 2 FOR UPDATE OF t NOWAIT")).isEqualTo("!55P03");
    second.run("ROLLBACK");
    assertThat(third.run(join + "ORDER BY u.id FOR UPDATE OF t NOWAIT")).isEqualTo("7 8");
  }

  @Test
  void anOuterJoinLocksTheRowsThatItHas() throws Exception {
    third.run("CREATE TABLE u (t INTEGER); INSERT INTO u VALUES (1)");

    assertThat(first.run("SELECT id, u.t FROM t LEFT JOIN u ON u.t = id ORDER BY id FOR UPDATE"))
        .isEqualTo("1,1 2,null");
    assertThat(second.run("SELECT * FROM u FOR UPDATE SKIP LOCKED")).isEmpty();
  }

  @Test
  void workersTakeEachJobOnce() throws Exception {
    third.run("CREATE TABLE job (id INTEGER PRIMARY KEY, taken INTEGER DEFAULT 0)");
    third.run("INSERT INTO job (id) SELECT * FROM generate_series(1, 300)");
    String take =
        "UPDATE job SET taken = taken + 1 WHERE id ="
            + " (SELECT id FROM job WHERE taken = 0 ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED)";

    Workers.run(
        4,
        worker -> {
          try (Client client = Client.of(url)) {
            while (!client.run("SELECT id FROM job WHERE taken = 0 LIMIT 1").isEmpty()) {
              client.run(take);
            }
          }
        });

    assertThat(third.run("SELECT min(taken), max(taken) FROM job")).isEqualTo("1,1");
  }

  @Test
  void aDeadlockRollsItsVictimBackAtOnce() throws Exception {
    first.run("UPDATE t SET n = 11 WHERE id = 1");
    second.run("UPDATE t SET n = 22 WHERE id = 2; SAVEPOINT s");
    Client.Waiting survivor = first.startWaiting("UPDATE t SET n = n + 1 WHERE id = 2");

    assertThat(second.attempt("UPDATE t SET n = 12 WHERE id = 1")).isEqualTo("!40001");
    assertThat(survivor.outcome()).isEqualTo("1");
    assertThat(second.attempt("INSERT INTO t VALUES (3, 30)")).isEqualTo("!25P02");
    assertThat(second.attempt("ROLLBACK TO s")).isEqualTo("!40001");
    assertThat(second.attempt("COMMIT")).isEqualTo("!40001");
    first.run("COMMIT");
    assertThat(second.run("SELECT n FROM t ORDER BY id")).isEqualTo("11 21");
  }

  @Test
  void aDeadlockOfThreeIsFound() throws Exception {
    third.run("INSERT INTO t VALUES (3, 30); BEGIN; DELETE FROM t WHERE id = 3");
    first.run("DELETE FROM t WHERE id = 1");
    second.run("DELETE FROM t WHERE id = 2");
    Client.Waiting firstWait = first.startWaiting("DELETE FROM t WHERE id = 2");
    Client.Waiting secondWait = second.startWaiting("DELETE FROM t WHERE id = 3");

    assertThat(third.attempt("DELETE FROM t WHERE id = 1")).isEqualTo("!40001");
    assertThat(secondWait.outcome()).isEqualTo("1");
    second.run("COMMIT");
    assertThat(firstWait.outcome()).isEqualTo("0");
  }

  @Test
  void aLockTimeoutFailsOnlyTheStatement() throws Exception {
    first.run("UPDATE t SET n = 21 WHERE id = 2");
    try (Client impatient = Client.of(url + "&lockTimeout=50ms")) {
      impatient.run("BEGIN; INSERT INTO t VALUES (3, 30)");
      assertThat(impatient.attempt("UPDATE t SET n = 0")).isEqualTo("!55P03");
      impatient.run("COMMIT");
    }

    assertThat(third.run("SELECT n FROM t ORDER BY id")).isEqualTo("10 20 30");
  }

  @Test
  void anInterruptEndsAWait() throws Exception {
    first.run("DELETE FROM t");
    Client.Waiting update = second.startWaiting("UPDATE t SET n = 0");
    update.thread().interrupt();

    assertThat(update.outcome()).isEqualTo("!57014");
    assertThat(second.run("SELECT count(*) FROM t")).isEqualTo("2");
  }

  /** Before Java 24, a virtual thread keeps its carrier unless it parks, and holds no monitor. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE t SET n = 0 WHERE id = 1",
        "SELECT n FROM t WHERE id = 1 FOR UPDATE",
        "INSERT INTO t VALUES (3, 0)",
        "CREATE INDEX ON t (n)"
      })
  void aWaitWouldNotPinAVirtualThread(String sql) throws Exception {
    first.run("UPDATE t SET n = 11 WHERE id = 1; INSERT INTO t VALUES (3, 30)");
    Client.Waiting waiting = second.startWaiting(sql);
    long[] id = {waiting.thread().getId()};
    ThreadInfo dump;
    do {
      assertThat(waiting.task()).isNotDone();
      dump = ManagementFactory.getThreadMXBean().getThreadInfo(id, true, false)[0];
    } while (dump.getThreadState() != Thread.State.TIMED_WAITING);
    first.run("ROLLBACK");

    assertThat(waiting.outcome()).doesNotStartWith("!");
    assertThat(dump.getLockedMonitors()).isEmpty();
    assertThat(dump.getStackTrace())
        .filteredOn(StackTraceElement::isNativeMethod)
        .extracting(StackTraceElement::getMethodName)
        .containsExactly("park");
  }

  @Test
  void aTimeoutEndsAWait() throws Exception {
    first.run("DELETE FROM t");
    Statement statement = second.connection().createStatement();
    statement.setQueryTimeout(1);

    assertThatThrownBy(() -> statement.execute("DELETE FROM t"))
        .isInstanceOf(SQLTimeoutException.class);
  }

  @Test
  void aWriteThatWaitedForASchemaChangeIsPlannedAgain() throws Exception {
    first.run("CREATE UNIQUE INDEX t_n ON t (n)");
    Client.Waiting insert = second.startWaiting("INSERT INTO t VALUES (3, 10)");
    first.run("COMMIT");

    assertThat(insert.outcome()).isEqualTo("!23505");
  }
}
