package io.scdb.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Random schema statements and writes over a few names, which must leave the database sound. */
class RandomDefinitionTest extends SchemaTestBase {
  private static final Pattern BLANK = Pattern.compile("\\$(.)");

  /** $t is a table, $v a view, $c a column, $k a constraint or index, $n a number, $y a type. */
  private static final List<String> STATEMENTS =
      """
      CREATE TABLE $t (a INT PRIMARY KEY, b INT, c TEXT)
      CREATE TABLE $t (a SERIAL, b INT UNIQUE, c TEXT, d INT DEFAULT 1)
      CREATE TABLE $t AS SELECT * FROM $t
      DROP TABLE $t $?
      TRUNCATE $t RESTART IDENTITY $?
      ALTER TABLE $t RENAME TO $t
      ALTER TABLE $t ADD $c $y DEFAULT $n
      ALTER TABLE $t ADD $c TEXT DEFAULT repeat('x', 9000)
      ALTER TABLE $t ADD $c SERIAL
      ALTER TABLE $t ADD $c $y GENERATED ALWAYS AS ($c + 1)
      ALTER TABLE $t DROP $c $?
      ALTER TABLE $t RENAME $c TO $c
      ALTER TABLE $t ALTER $c TYPE $y
      ALTER TABLE $t ALTER $c TYPE $y USING length($c::text) + $n
      ALTER TABLE $t ALTER $c SET NOT NULL
      ALTER TABLE $t ALTER $c DROP NOT NULL
      ALTER TABLE $t ALTER $c SET DEFAULT nextval('q')
      ALTER TABLE $t ADD CONSTRAINT $k PRIMARY KEY ($c)
      ALTER TABLE $t ADD CONSTRAINT $k UNIQUE ($c, $c)
      ALTER TABLE $t ADD CONSTRAINT $k CHECK ($c <> $n)
      ALTER TABLE $t ADD CONSTRAINT $k FOREIGN KEY ($c) REFERENCES $t ON DELETE CASCADE ON UPDATE CASCADE
      ALTER TABLE $t ADD FOREIGN KEY ($c) REFERENCES $t ($c)
      ALTER TABLE $t DROP CONSTRAINT $k $?
      ALTER TABLE $t DROP PRIMARY KEY $?
      CREATE INDEX $k ON $t ($c DESC, ($c / 2))
      CREATE UNIQUE INDEX $k ON $t ($c)
      DROP INDEX $k $?
      CREATE SEQUENCE q
      ALTER SEQUENCE q OWNED BY $t.$c
      DROP SEQUENCE q $?
      CREATE OR REPLACE VIEW $v AS SELECT * FROM $t
      CREATE OR REPLACE VIEW $v AS SELECT $c FROM $v WHERE EXISTS (SELECT 1 FROM $t WHERE $c IS NULL)
      DROP VIEW $v $?
      SELECT * FROM $v
      INSERT INTO $t ($c, $c) VALUES ($n, $n), ($n, $n)
      INSERT INTO $t (a, b) VALUES ($n, $n)
      INSERT INTO $t (a, c) VALUES ($n, repeat('y', 5000))
      INSERT INTO $t (a) VALUES ($n)
      UPDATE $t SET $c = $n WHERE $c = $n
      DELETE FROM $t WHERE $c = $n
      """
          .lines()
          .toList();

  @Test
  void oneConnection() throws SQLException {
    work(connect(), 1, 2500, true);
  }

  @Test
  void severalConnections() throws Exception {
    race(100, 700);
  }

  @Test
  @Tag("long")
  void severalConnectionsAtLength() throws Exception {
    race(System.nanoTime(), 6000);
  }

  private void race(long seed, int steps) throws Exception {
    List<Callable<Void>> workers = new ArrayList<>();
    for (int isolation :
        List.of(
            Connection.TRANSACTION_READ_COMMITTED,
            Connection.TRANSACTION_READ_COMMITTED,
            Connection.TRANSACTION_REPEATABLE_READ,
            Connection.TRANSACTION_SERIALIZABLE)) {
      Connection connection = begin(isolation);
      long own = seed + workers.size();
      workers.add(
          () -> {
            try (connection) {
              work(connection, own, steps, false);
            }
            return null;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(workers.size());
    try {
      for (Future<Void> result : threads.invokeAll(workers)) {
        result.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  private static void work(Connection connection, long seed, int steps, boolean alone)
      throws SQLException {
    Random random = new Random(seed);
    connection.setAutoCommit(false);
    int succeeded = 0;
    for (int step = 0; step < steps; step++) {
      String sql =
          BLANK.matcher(pick(random, STATEMENTS)).replaceAll(blank -> fill(blank.group(1), random));
      String place = "seed " + seed + ", step " + step + ": " + sql;
      try {
        run(connection, sql);
        succeeded++;
        if (random.nextInt(alone ? 4 : 20) == 0) {
          assertThat(query(connection, "CHECK DATABASE")).as(place).isEmpty();
        }
        switch (random.nextInt(8)) {
          case 0 -> connection.rollback();
          case 1, 2, 3, 4 -> connection.commit();
          default -> {}
        }
      } catch (SQLException refused) {
        String conflict = alone ? "" : "|40001";
        if (!refused.getSQLState().matches("(22|23|2B|42|0A|54|55000).*" + conflict)) {
          throw new AssertionError(place, refused);
        }
        if (refused.getSQLState().equals("40001")) {
          connection.rollback();
        }
      }
    }
    connection.commit();
    assertThat(succeeded)
        .as("statements that succeeded with seed " + seed)
        .isGreaterThan(steps / 10);
  }

  private static String fill(String blank, Random random) {
    return switch (blank) {
      case "t" -> "t" + random.nextInt(3);
      case "v" -> "v" + random.nextInt(3);
      case "k" -> "k" + random.nextInt(5);
      case "c" -> pick(random, List.of("a", "b", "c", "d", "e"));
      case "n" -> Integer.toString(random.nextInt(12));
      case "y" ->
          pick(
              random,
              List.of("INT", "BIGINT", "DECIMAL(9,2)", "NUMERIC", "DOUBLE PRECISION", "TEXT"));
      default -> random.nextBoolean() ? "CASCADE" : "";
    };
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
