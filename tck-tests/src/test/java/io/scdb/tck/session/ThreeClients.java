package io.scdb.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a new database with the rows (1, 10) and (2, 20), and three connections. */
abstract class ThreeClients {
  @TempDir Path directory;
  String url;
  Client first;
  Client second;
  Client third;

  @BeforeEach
  void connect() throws SQLException {
    url = "jdbc:scdb:" + directory.resolve("test.scdb") + "?sync=normal";
    first = Client.of(url);
    second = Client.of(url);
    third = Client.of(url);
    first.run("CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER)");
    first.run("INSERT INTO t VALUES (1, 10), (2, 20)");
  }

  @AfterEach
  void checkAndClose() throws SQLException {
    try (Client checker = Client.of(url)) {
      first.close();
      second.close();
      third.close();
      assertThat(checker.run("CHECK DATABASE")).isEmpty();
    }
  }
}
