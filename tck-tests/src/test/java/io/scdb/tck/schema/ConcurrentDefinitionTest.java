package io.scdb.tck.schema;

import static java.sql.Connection.TRANSACTION_READ_COMMITTED;
import static java.sql.Connection.TRANSACTION_REPEATABLE_READ;
import static java.sql.Connection.TRANSACTION_SERIALIZABLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Schema statements beside other transactions. */
class ConcurrentDefinitionTest extends SchemaTestBase {
  private static final String SUCCESS = "00000";

  private Connection plain;

  @BeforeEach
  void createTables() throws SQLException {
    plain = connect();
    run(
        plain,
        """
        CREATE TABLE t (id INT PRIMARY KEY, n INT, code INT CONSTRAINT one_code UNIQUE);
        INSERT INTO t VALUES (1, 10, 1), (2, 20, 2);
        CREATE TABLE u (id INT PRIMARY KEY, t INT);
        INSERT INTO u VALUES (1, 1);
        CREATE SCHEMA s;
        CREATE SEQUENCE q;
        CREATE VIEW a AS SELECT 1 AS x;
        CREATE VIEW b AS SELECT x FROM a;
        CREATE VIEW c AS SELECT 1 AS x;
        CREATE VIEW d AS SELECT x FROM c;
        CREATE TABLE l (k INT);
        CREATE TABLE r (k INT);
        CREATE VIEW joined AS SELECT k FROM l NATURAL JOIN r
        """);
  }

  /** The second statement must wait for the first's transaction, and then take it into account. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CREATE TABLE x (a INT) | CREATE VIEW X AS SELECT 1 | 42P07
          CREATE TABLE x (a INT) | CREATE TABLE IF NOT EXISTS x (a INT) | 00000
          CREATE INDEX i ON t (n) | CREATE INDEX i ON u (t) | 42P07
          CREATE SCHEMA z | CREATE SCHEMA z | 42P06
          CREATE TABLE s.x (a INT) | DROP SCHEMA s | 2BP01
          DROP SCHEMA s | CREATE SEQUENCE s.x | 3F000
          CREATE VIEW v AS SELECT n FROM t | DROP TABLE t | 2BP01
          CREATE VIEW v AS SELECT n FROM t | ALTER TABLE t DROP n | 2BP01
          CREATE VIEW v AS SELECT n FROM t | ALTER TABLE t RENAME n TO m | 00000
          DROP TABLE t | CREATE VIEW v AS SELECT n FROM t | 42P01
          DROP TABLE t | DROP TABLE IF EXISTS t | 00000
          DROP TABLE t | CREATE INDEX i ON t (n) | 42P01
          ALTER TABLE t DROP n | CREATE INDEX i ON t (n) | 42703
          ALTER TABLE t ADD x INT | ALTER TABLE t ADD x TEXT | 42701
          ALTER TABLE u ADD FOREIGN KEY (t) REFERENCES t (code) | ALTER TABLE t DROP CONSTRAINT one_code | 2BP01
          ALTER TABLE t DROP CONSTRAINT one_code | ALTER TABLE u ADD FOREIGN KEY (t) REFERENCES t (code) | 42830
          ALTER TABLE u ADD FOREIGN KEY (t) REFERENCES t | TRUNCATE t | 0A001
          ALTER TABLE t ALTER n SET DEFAULT nextval('q') | DROP SEQUENCE q | 2BP01
          DROP SEQUENCE q | ALTER TABLE t ALTER n SET DEFAULT nextval('q') | 42P01
          CREATE OR REPLACE VIEW a AS SELECT x FROM d | CREATE OR REPLACE VIEW c AS SELECT x FROM b | 42P17
          ALTER TABLE l ADD z INT | ALTER TABLE r ADD z INT | 2BP01
          INSERT INTO t VALUES (3, 10, 3) | CREATE UNIQUE INDEX i ON t (n) | 23505
          INSERT INTO t VALUES (3, 30, 3) | CREATE INDEX i ON t (n) | 00000
          INSERT INTO t VALUES (3, NULL, 3) | ALTER TABLE t ALTER n SET NOT NULL | 23502
          UPDATE t SET n = 99 WHERE id = 1 | ALTER TABLE t ADD CHECK (n < 50) | 23514
          DELETE FROM t WHERE id = 1 | ALTER TABLE u ADD FOREIGN KEY (t) REFERENCES t | 23503
          CREATE UNIQUE INDEX i ON t (n) | INSERT INTO t VALUES (3, 10, 3) | 23505
          ALTER TABLE t ADD CHECK (n < 50) | UPDATE t SET n = 99 | 23514
          ALTER TABLE u ADD FOREIGN KEY (t) REFERENCES t | DELETE FROM t | 23503
          ALTER TABLE t ALTER n TYPE DECIMAL(9,2) | UPDATE t SET n = n + 1 | 00000
          DROP TABLE t | INSERT INTO t VALUES (3, 30, 3) | 42P01
          """)
  void secondWaitsForFirst(String first, String second, String state) throws Exception {
    Connection holder = begin(TRANSACTION_READ_COMMITTED);
    run(holder, first);
    FutureTask<String> waiter = startWaiting(plain, second);
    holder.commit();
    assertThat(waiter.get(20, TimeUnit.SECONDS)).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CREATE TABLE x (a SERIAL PRIMARY KEY) | CREATE TABLE y (a SERIAL PRIMARY KEY)
          ALTER TABLE t ADD x INT | DROP TABLE u
          CREATE INDEX i ON t (n) | SELECT * FROM t WHERE n = 10
          CREATE INDEX i ON t (n) | CREATE VIEW v AS SELECT * FROM t
          CREATE VIEW v AS SELECT * FROM t | CREATE VIEW w AS SELECT * FROM t
          CREATE VIEW v AS SELECT * FROM t | DELETE FROM t
          UPDATE t SET n = 0 | COMMENT ON TABLE t IS 'busy'
          ALTER SEQUENCE q INCREMENT 5 | SELECT nextval('q')
          CREATE TEMP TABLE x (a INT) | CREATE TEMP TABLE x (a INT)
          DROP TABLE t | CHECK DATABASE
          """)
  void secondDoesNotWait(String first, String second) throws SQLException {
    Connection holder = begin(TRANSACTION_READ_COMMITTED);
    run(holder, first);
    assertThat(stateOf(plain, second)).isEqualTo(SUCCESS);
    holder.commit();
  }

  @Test
  void aRollbackFreesTheName() throws Exception {
    Connection holder = begin(TRANSACTION_READ_COMMITTED);
    run(holder, "CREATE TABLE x (a INT)");
    FutureTask<String> waiter = startWaiting(plain, "CREATE TABLE x AS SELECT 'second' AS b");
    holder.rollback();
    assertThat(waiter.get(20, TimeUnit.SECONDS)).isEqualTo(SUCCESS);
    assertThat(query(holder, "SELECT b FROM x")).containsExactly("second");
  }

  @ParameterizedTest
  @ValueSource(ints = {TRANSACTION_REPEATABLE_READ, TRANSACTION_SERIALIZABLE})
  void anOldSnapshotValidatesAndIndexesTheLatestRows(int isolation) throws SQLException {
    Connection old = begin(isolation);
    query(old, "SELECT * FROM u");
    run(plain, "INSERT INTO t VALUES (3, 10, 3)");
    fails("23505", old, "CREATE UNIQUE INDEX i ON t (n)");
    run(old, "CREATE INDEX i ON t (n); ALTER TABLE t ALTER code TYPE TEXT");
    assertThat(query(old, "SELECT code FROM t WHERE n = 10 ORDER BY id")).containsExactly("1", "3");
    old.commit();
    assertThat(query(plain, "SELECT count(*) FROM t")).containsExactly("3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CREATE TABLE x (a INT) | CREATE TABLE x (b INT)
          ALTER TABLE t ADD x INT | ALTER TABLE t ADD y INT
          CREATE VIEW v AS SELECT n FROM t | DROP TABLE t
          CREATE OR REPLACE VIEW joined AS SELECT 1 AS k | DROP TABLE l CASCADE
          DROP TABLE t | CREATE VIEW v AS SELECT n FROM t
          CREATE TABLE s.x (a INT) | DROP SCHEMA s CASCADE
          CREATE INDEX i ON t (n) | INSERT INTO t VALUES (3, 30, 3)
          TRUNCATE t | UPDATE t SET n = 0
          ALTER TABLE u ADD FOREIGN KEY (t) REFERENCES t | DELETE FROM t
          """)
  void anOldSnapshotCannotActOnAChangedDefinition(String change, String late) throws SQLException {
    Connection repeatable = snapshot(TRANSACTION_REPEATABLE_READ);
    Connection serializable = snapshot(TRANSACTION_SERIALIZABLE);
    run(plain, change);
    fails("40001", repeatable, late);
    repeatable.rollback();
    fails("40001", serializable, late);
  }

  @Test
  void anOldSnapshotDrawsNoValueAgainAfterARestart() throws SQLException {
    run(plain, "SELECT nextval('q')");
    Connection old = snapshot(TRANSACTION_REPEATABLE_READ);
    run(plain, "ALTER SEQUENCE q RESTART 100");
    assertThat(query(old, "SELECT nextval('q')")).containsExactly("2");
    assertThat(query(plain, "SELECT nextval('q')")).containsExactly("100");
  }

  @Test
  void readersKeepTheTableThatTheyStartedWith() throws SQLException {
    Connection old = snapshot(TRANSACTION_REPEATABLE_READ);
    try (Statement statement = connect().createStatement();
        ResultSet open = statement.executeQuery("SELECT n FROM t ORDER BY id")) {
      run(
          plain,
          "ALTER TABLE t ALTER n TYPE TEXT USING 'gone'; CHECKPOINT; DROP TABLE t; CHECKPOINT");
      assertThat(open.next() && open.next()).isTrue();
      assertThat(open.getInt(1)).isEqualTo(20);
    }
    assertThat(query(old, "SELECT n FROM t WHERE code = 2")).containsExactly("20");
  }

  @Test
  void aDeadlockOfDefinitionsFailsOneOfThem() throws Exception {
    Connection first = begin(TRANSACTION_READ_COMMITTED);
    Connection second = begin(TRANSACTION_READ_COMMITTED);
    run(first, "ALTER TABLE t ADD x INT");
    run(second, "ALTER TABLE u ADD x INT");
    FutureTask<String> waiter = startWaiting(first, "ALTER TABLE u ADD y INT");
    fails("40001", second, "ALTER TABLE t ADD y INT");
    second.rollback();
    assertThat(waiter.get(20, TimeUnit.SECONDS)).isEqualTo(SUCCESS);
    first.commit();
    assertThat(query(plain, "SELECT y FROM u")).hasSize(1);
  }

  private Connection snapshot(int isolation) throws SQLException {
    Connection connection = begin(isolation);
    query(connection, "SELECT * FROM r");
    return connection;
  }

  /** Starts a statement on another thread, and returns once it waits for a lock. */
  private static FutureTask<String> startWaiting(Connection connection, String sql)
      throws InterruptedException {
    FutureTask<String> task = new FutureTask<>(() -> stateOf(connection, sql));
    Thread thread = new Thread(task);
    thread.start();
    while (!task.isDone() && thread.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
    assertThat(task.isDone()).as("finished without waiting").isFalse();
    return task;
  }

  private static String stateOf(Connection connection, String sql) {
    try {
      run(connection, sql);
      return SUCCESS;
    } catch (SQLException failure) {
      return failure.getSQLState();
    }
  }
}
