package io.scdb.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.scdb.tck.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A database in a folder of its own, and short ways to use it and to look at its files. */
abstract class ValuesTestBase {
  /** A length for each tier outside the row, with the default options. */
  static final int CHAIN = 100_000;

  static final int FILE = 300_000;

  @TempDir Path folder;
  Connection connection;

  @AfterEach
  final void close() throws SQLException {
    if (connection != null) {
      connection.close();
    }
  }

  /** Closes the connection, and opens another with some options. */
  final void open(String options) throws SQLException {
    close();
    connection = connect(options);
  }

  final Connection connect(String options) throws SQLException {
    return DriverManager.getConnection("jdbc:scdb:" + database() + "?sync=normal&" + options);
  }

  final Path database() {
    return folder.resolve("app.scdb");
  }

  final Path blobs() {
    return folder.resolve("app.scdb-blobs");
  }

  /** Runs a statement, and returns its rows with commas between their values. */
  final List<String> run(String sql, Object... parameters) throws SQLException {
    return run(connection, sql, parameters);
  }

  static List<String> run(Connection on, String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = on.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      return statement.execute() ? Rows.of(statement.getResultSet()) : List.of();
    }
  }

  /** Returns the failure of a statement, having made sure of its state. */
  final SQLException fails(String state, String sql, Object... parameters) {
    SQLException failure = catchThrowableOfType(SQLException.class, () -> run(sql, parameters));
    assertThat((Object) failure).as("a failure of %s", sql).isNotNull();
    assertThat(failure.getSQLState()).as(failure.getMessage()).isEqualTo(state);
    return failure;
  }

  final byte[] body(int id) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement("SELECT body FROM t WHERE id = ?")) {
      query.setInt(1, id);
      ResultSet result = query.executeQuery();
      assertThat(result.next()).isTrue();
      return result.getBytes(1);
    }
  }

  static byte[] bytes(long seed, int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(seed).nextBytes(bytes);
    return bytes;
  }

  /** Lists the regular files under a folder whose names end in some way. */
  static List<Path> files(Path root, String ending) throws IOException {
    if (!Files.exists(root)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(root)) {
      return paths
          .filter(path -> Files.isRegularFile(path) && path.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }

  static void copyFiles(Path from, Path to) throws IOException {
    for (Path file : files(from, "")) {
      Path copy = to.resolve(from.relativize(file));
      if (!Files.exists(copy)) {
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }
}
