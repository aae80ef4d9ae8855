package io.scdb.examples;

import com.zaxxer.hikari.HikariDataSource;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Statement;

/** Plain JDBC on a HikariCP pool: generated keys, transactions, and retrying after a conflict. */
public final class Bank implements AutoCloseable {
  private static final int ATTEMPTS = 10;

  private final HikariDataSource pool = new HikariDataSource();

  /** Opens the bank at a URL such as {@code jdbc:scdb:bank.scdb}. */
  public Bank(String url) throws SQLException {
    pool.setJdbcUrl(url);
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(
          """
          CREATE TABLE IF NOT EXISTS accounts (
            id      BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
            owner   VARCHAR(100) NOT NULL,
            balance DECIMAL(12, 2) NOT NULL CHECK (balance >= 0))
          """);
    }
  }

  public static void main(String[] arguments) throws SQLException {
    try (Bank bank = new Bank(arguments.length > 0 ? arguments[0] : "jdbc:scdb:bank.scdb")) {
      long ada = bank.open("Ada", new BigDecimal("100.00"));
      long bob = bank.open("Bob", BigDecimal.ZERO);
      bank.transfer(ada, bob, new BigDecimal("12.50"));
      System.out.println("Ada has " + bank.balance(ada) + ", Bob has " + bank.balance(bob));
    }
  }

  /** Opens an account and returns its id. */
  public long open(String owner, BigDecimal deposit) throws SQLException {
    String sql = "INSERT INTO accounts (owner, balance) VALUES (?, ?)";
    try (Connection connection = pool.getConnection();
        PreparedStatement insert =
            connection.prepareStatement(sql, Statement.RETURN_GENERATED_KEYS)) {
      insert.setString(1, owner);
      insert.setBigDecimal(2, deposit);
      insert.executeUpdate();
      ResultSet keys = insert.getGeneratedKeys();
      keys.next();
      return keys.getLong(1);
    }
  }

  public BigDecimal balance(long account) throws SQLException {
    try (Connection connection = pool.getConnection();
        PreparedStatement select =
            connection.prepareStatement("SELECT balance FROM accounts WHERE id = ?")) {
      select.setLong(1, account);
      ResultSet row = select.executeQuery();
      if (!row.next()) {
        throw new IllegalArgumentException("no account " + account);
      }
      return row.getBigDecimal(1);
    }
  }

  /** Moves money, wholly or not at all. The pool rolls back what was not committed. */
  public void transfer(long from, long to, BigDecimal amount) throws SQLException {
    for (int attempt = 1; ; attempt++) {
      try (Connection connection = pool.getConnection()) {
        connection.setAutoCommit(false);
        add(connection, from, amount.negate());
        add(connection, to, amount);
        connection.commit();
        return;
      } catch (SQLTransactionRollbackException conflict) {
        // Opposite transfers can deadlock. One of them is told so at once, and starts again.
        if (attempt == ATTEMPTS) {
          throw conflict;
        }
      }
    }
  }

  @Override
  public void close() {
    pool.close();
  }

  private static void add(Connection connection, long account, BigDecimal amount)
      throws SQLException {
    try (PreparedStatement update =
        connection.prepareStatement("UPDATE accounts SET balance = balance + ? WHERE id = ?")) {
      update.setBigDecimal(1, amount);
      update.setLong(2, account);
      if (update.executeUpdate() == 0) {
        throw new IllegalArgumentException("no account " + account);
      }
    }
  }
}
