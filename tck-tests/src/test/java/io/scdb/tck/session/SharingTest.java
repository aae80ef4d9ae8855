package io.scdb.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which connections share a database, and how long it stays open. */
class SharingTest {
  @TempDir Path directory;

  private String url(String path) {
    return "jdbc:scdb:" + directory + "/" + path;
  }

  @Test
  void everySpellingOfAPathIsOneDatabase() throws Exception {
    Files.createDirectory(directory.resolve("real"));
    Files.createSymbolicLink(directory.resolve("folder"), directory.resolve("real"));
    Files.createSymbolicLink(directory.resolve("link.scdb"), Path.of("real/app.scdb"));

    try (Client first = Client.of(url("link.scdb"))) {
      first.run("CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (7)");
      for (String path :
          List.of("real/app", "folder/app.scdb", "folder/../real/./app.scdb", "link")) {
        try (Client other = Client.of(url(path))) {
          assertThat(other.run("SELECT n FROM t")).isEqualTo("7");
        }
      }
    }
  }

  @Test
  void theLastCloseRollsBackAndReleasesFilesAndThreads() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Client client = Client.of(url("app"))) {
      client.run(
          "CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (1), (2); BEGIN; DELETE FROM t WHERE n = 1");
      client.connection().createStatement().executeQuery("SELECT * FROM t");
    }

    assertThat(directory.toFile().list()).containsExactly("app.scdb");
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !before.contains(thread))
        .noneMatch(thread -> thread.getName().startsWith("scdb"));
    try (FileChannel file =
        FileChannel.open(directory.resolve("app.scdb"), StandardOpenOption.WRITE)) {
      assertThat(file.tryLock()).isNotNull();
    }
    try (Client client = Client.of(url("app"))) {
      assertThat(client.run("SELECT count(*) FROM t")).isEqualTo("2");
    }
  }

  @Test
  void connectionsMayComeAndGoAtOnce() throws Exception {
    Workers.run(
        4,
        worker -> {
          for (int i = 0; i < 15; i++) {
            try (Client client = Client.of(url("app?sync=normal"))) {
              client.run("CREATE TABLE IF NOT EXISTS t (n INTEGER); INSERT INTO t VALUES (1)");
            }
          }
        });

    try (Client client = Client.of(url("app"))) {
      assertThat(client.run("SELECT count(*) FROM t")).isEqualTo("60");
    }
  }

  @Test
  void aDatabaseInMemoryLivesUntilShutdown() throws Exception {
    String url = "jdbc:scdb:mem:" + directory.getFileName();
    try (Client client = Client.of(url)) {
      client.run("CREATE TABLE t (n INTEGER)");
    }
    try (Client one = Client.of(url);
        Client other = Client.of(url)) {
      other.run("BEGIN; INSERT INTO t VALUES (1)");
      one.run("SHUTDOWN");
      assertThat(other.connection().isValid(0)).isFalse();
      assertThat(other.attempt("COMMIT")).isEqualTo("!08003");
    }
    assertThatThrownBy(() -> Client.of(url + "?create=false"))
        .hasMessageContaining("no database in memory");
    try (Client client = Client.of(url)) {
      assertThat(client.attempt("SELECT * FROM t")).isEqualTo("!42P01");
      client.run("SHUTDOWN");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sync=full", "pageSize=4096", "compression=lz4", "cacheSize=9MB"})
  void anOptionThatContradictsTheOpenDatabaseIsRefused(String option) throws Exception {
    try (Client first = Client.of(url("app?sync=normal&pageSize=1024&cacheSize=8MB"))) {
      assertThatThrownBy(() -> Client.of(url("app?" + option))).hasMessageContaining(option);
      Client.of(url("app?cacheSize=8192KB&pageSize=1024&lockTimeout=1s")).close();
      assertThat(first.run("CALL 1")).isEqualTo("1");
    }
  }

  @Test
  void aReaderMayJoinWritersButNotTheReverse() throws Exception {
    try (Client writer = Client.of(url("app"));
        Client reader = Client.of(url("app?readOnly=true"))) {
      writer.run("CREATE TABLE t (n INTEGER)");
      reader.connection().setReadOnly(false);
      assertThat(reader.attempt("INSERT INTO t VALUES (1)")).isEqualTo("!25006");
      assertThat(reader.attempt("SHUTDOWN")).isEqualTo("!25006");
    }
    try (Client reader = Client.of(url("app?readOnly=true"))) {
      assertThatThrownBy(() -> Client.of(url("app"))).hasMessageContaining("readOnly=true");
      assertThat(reader.run("SELECT count(*) FROM t")).isEqualTo("0");
    }
  }

  @Test
  void aFailedOpenLeavesNothingBehind() throws Exception {
    assertThatThrownBy(() -> Client.of(url("app?create=false&sync=normal")))
        .isInstanceOf(SQLException.class);

    try (Client client = Client.of(url("app?sync=full"))) {
      assertThat(client.run("CALL 1")).isEqualTo("1");
    }
  }
}
