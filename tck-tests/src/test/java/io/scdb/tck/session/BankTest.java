package io.scdb.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many threads move money through a pool and are interrupted, while others count it. */
class BankTest {
  private static final long SEED = 4711;
  private static final int MOVERS = 32;
  private static final int READERS = 2;
  private static final int ACCOUNTS = 200;
  private static final int LEAST_COMMITS = 500;

  /** Open snapshots can keep a few copies of the table from reuse at any time. */
  private static final long PINNED_BYTES = 512 * 1024;

  private static final String TOTAL = Integer.toString(ACCOUNTS * 1000);
  private static final int[] LEVELS = {
    Connection.TRANSACTION_READ_COMMITTED,
    Connection.TRANSACTION_REPEATABLE_READ,
    Connection.TRANSACTION_SERIALIZABLE
  };

  private final AtomicLong commits = new AtomicLong();
  private final AtomicReferenceArray<Thread> movers = new AtomicReferenceArray<>(MOVERS);
  private final List<Long> sizes = new ArrayList<>();
  private volatile boolean over;

  @TempDir Path directory;

  @Test
  void theTotalHoldsForSeconds() throws Exception {
    run(Duration.ofSeconds(3));
  }

  @Test
  @Tag("long")
  void theTotalHoldsForAMinute() throws Exception {
    run(Duration.ofMinutes(1));
  }

  private void run(Duration duration) throws Exception {
    System.out.println("seed " + SEED);
    String url = "jdbc:scdb:" + directory.resolve("bank.scdb");
    try (HikariDataSource pool = new HikariDataSource();
        Client keeper = Client.of(url)) {
      pool.setJdbcUrl(url);
      pool.setMaximumPoolSize(MOVERS / 2);
      keeper.run(
          "CREATE TABLE account (id INTEGER PRIMARY KEY, balance INTEGER NOT NULL, moves INTEGER, note TEXT)");
      keeper.run("CREATE INDEX ON account (balance)");
      keeper.run(
          "INSERT INTO account SELECT g, 1000, 0, repeat('x', 200) FROM generate_series(1, "
              + ACCOUNTS
              + ") g");
      pool.getConnection().close();

      Workers.run(
          MOVERS + READERS + 1,
          worker -> {
            try {
              if (worker < MOVERS) {
                move(pool, worker);
              } else if (worker < MOVERS + READERS) {
                count(pool);
              } else {
                disturb(keeper, duration);
              }
            } finally {
              over = true;
            }
          });

      assertThat(keeper.run("SELECT sum(balance), sum(moves) FROM account"))
          .isEqualTo(TOTAL + "," + 2 * commits.get());
      assertThat(keeper.run("CHECK DATABASE")).isEmpty();
    }
    System.out.println(commits + " commits; file sizes " + new TreeSet<>(sizes));
    assertThat(sizes.get(sizes.size() - 1))
        .isLessThanOrEqualTo(sizes.get(sizes.size() / 3) + PINNED_BYTES);
  }

  private void move(HikariDataSource pool, int worker) throws SQLException {
    movers.set(worker, Thread.currentThread());
    SplittableRandom random = new SplittableRandom(SEED + worker);
    while (!over) {
      Thread.interrupted();
      try (Connection connection = pool.getConnection();
          PreparedStatement add =
              connection.prepareStatement(
                  "UPDATE account SET balance = balance + ?, moves = moves + 1 WHERE id = ?")) {
        new Client(connection).begin(LEVELS[worker % LEVELS.length]);
        int amount = random.nextInt(100);
        for (int sign : new int[] {-1, 1}) {
          add.setInt(1, sign * amount);
          add.setInt(2, 1 + random.nextInt(ACCOUNTS));
          assertThat(add.executeUpdate()).isEqualTo(1);
        }
        connection.commit();
        commits.incrementAndGet();
      } catch (SQLException e) {
        boolean expected =
            e.getCause() instanceof InterruptedException
                || "40001".equals(e.getSQLState())
                || "57014".equals(e.getSQLState());
        if (!expected) {
          throw e;
        }
      }
    }
  }

  private void count(HikariDataSource pool) throws Exception {
    while (!over) {
      try (Client reader = new Client(pool.getConnection())) {
        assertThat(reader.run("SELECT sum(balance) FROM account")).isEqualTo(TOTAL);
        assertThat(reader.run("SELECT sum(balance) FROM account WHERE balance > -1000000"))
            .isEqualTo(TOTAL);
      }
      Thread.sleep(1);
    }
  }

  /** Interrupts movers, and checkpoints often, so that the file would show pages that leak. */
  private void disturb(Client keeper, Duration duration) throws Exception {
    SplittableRandom random = new SplittableRandom(SEED);
    long end = System.nanoTime() + duration.toNanos();
    while (!over && (System.nanoTime() < end || commits.get() < LEAST_COMMITS)) {
      for (int i = 0; i < 10; i++) {
        Thread mover = movers.get(random.nextInt(MOVERS));
        if (mover != null) {
          mover.interrupt();
        }
        Thread.sleep(3);
      }
      keeper.run("CHECKPOINT");
      sizes.add(Files.size(directory.resolve("bank.scdb")));
    }
  }
}
