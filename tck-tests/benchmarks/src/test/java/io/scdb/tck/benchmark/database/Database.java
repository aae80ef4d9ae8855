package io.scdb.tck.benchmark.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;

/** An open database of any engine. It owns the connections that it hands out. */
public final class Database implements AutoCloseable {
  private final Engine engine;
  private final Durability durability;
  private final Path folder;
  private final Properties settings = new Properties();
  private final List<Connection> connections = new CopyOnWriteArrayList<>();
  private final Connection first;

  /** Opens or creates the database in a folder. The options override the engine's settings. */
  public Database(Engine engine, Durability durability, Map<String, String> options, Path folder)
      throws IOException, SQLException {
    this.engine = engine;
    this.durability = durability;
    this.folder = Files.createDirectories(folder);
    settings.putAll(engine.settings(durability));
    settings.putAll(options);
    first = connect();
  }

  public Engine engine() {
    return engine;
  }

  /** A new connection, with auto-commit on. */
  public Connection connect() throws SQLException {
    Connection connection = DriverManager.getConnection(engine.url(folder), settings);
    connections.add(connection);
    return connection;
  }

  /** A new connection whose transactions end with {@link #commit}. */
  public Connection connectWriter() throws SQLException {
    Connection connection = connect();
    connection.setAutoCommit(false);
    return connection;
  }

  /** A pool, which the caller closes. Its commits do not pass through {@link #commit}. */
  public HikariDataSource pool() {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(engine.url(folder));
    config.setDataSourceProperties(settings);
    return new HikariDataSource(config);
  }

  /** Commits, and returns once the commit is as durable as this database promises. */
  public void commit(Connection connection) throws SQLException {
    connection.commit();
    if (engine == Engine.H2 && durability == Durability.FORCED) {
      try (PreparedStatement force = connection.prepareStatement("CHECKPOINT SYNC")) {
        force.execute();
      }
    }
  }

  public void execute(String... statements) throws SQLException {
    try (Statement statement = first.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** The answer to a query for one number, which sees only what is committed. */
  public long number(String query) throws SQLException {
    try (Statement statement = first.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      rows.next();
      return rows.getLong(1);
    }
  }

  @Override
  public void close() throws SQLException {
    if (engine == Engine.HSQLDB) {
      // The others close their files with the last connection.
      execute("SHUTDOWN");
    }
    for (Connection connection : connections) {
      connection.close();
    }
  }

  /** Closes the database and deletes its files. */
  public void discard() throws IOException, SQLException {
    close();
    Scratch.delete(folder);
  }
}
