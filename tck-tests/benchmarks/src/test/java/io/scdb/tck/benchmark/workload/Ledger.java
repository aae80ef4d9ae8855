package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Database;
import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import io.scdb.tck.benchmark.database.Scratch;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Small transactions: each records a payment and adds it to its writer's own account. */
final class Ledger {
  private final Database database;
  private final List<Writer> writers = new ArrayList<>();

  Ledger(Engine engine, Durability durability, Map<String, String> options, int writerCount)
      throws IOException, SQLException {
    database = new Database(engine, durability, options, Scratch.newFolder());
    database.execute(
        "CREATE TABLE account (id INTEGER PRIMARY KEY, balance BIGINT NOT NULL)",
        """
        CREATE TABLE payment (id INTEGER PRIMARY KEY, account_id INTEGER NOT NULL,
          cents INTEGER NOT NULL, note VARCHAR(40) NOT NULL)""");
    AtomicInteger ids = new AtomicInteger();
    for (int account = 0; account < writerCount; account++) {
      database.execute("INSERT INTO account VALUES (" + account + ", 0)");
      writers.add(new Writer(account, ids));
    }
  }

  /** Commits one payment. A writer serves one thread at a time. */
  void pay(int writer) throws SQLException {
    if (database.engine() == Engine.SQLITE) {
      // SQLite admits one writer at a time. Left to it, the others would sleep and poll.
      synchronized (this) {
        writers.get(writer).pay();
      }
    } else {
      writers.get(writer).pay();
    }
  }

  void checkAndDiscard() throws IOException, SQLException {
    for (Writer writer : writers) {
      writer.check();
    }
    database.discard();
  }

  private final class Writer {
    private final int account;
    private final AtomicInteger ids;
    private final Connection connection;
    private final PreparedStatement insert;
    private final PreparedStatement update;
    private long paid;

    Writer(int account, AtomicInteger ids) throws SQLException {
      this.account = account;
      this.ids = ids;
      connection = database.connectWriter();
      insert = connection.prepareStatement("INSERT INTO payment VALUES (?, ?, ?, ?)");
      update = connection.prepareStatement("UPDATE account SET balance = balance + ? WHERE id = ?");
    }

    void pay() throws SQLException {
      int id = ids.incrementAndGet();
      int cents = 100 + id % 800;
      insert.setInt(1, id);
      insert.setInt(2, account);
      insert.setInt(3, cents);
      insert.setString(4, "Top-up at a station's terminal");
      Answers.check("the payments inserted", 1, insert.executeUpdate());
      update.setInt(1, cents);
      update.setInt(2, account);
      Answers.check("the accounts updated", 1, update.executeUpdate());
      database.commit(connection);
      paid += cents;
    }

    void check() throws SQLException {
      for (String query :
          List.of(
              "SELECT balance FROM account WHERE id = " + account,
              "SELECT sum(cents) FROM payment WHERE account_id = " + account)) {
        Answers.check(query, paid, database.number(query));
      }
    }
  }
}
