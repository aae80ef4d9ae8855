package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoTest {
  @TempDir Path folder;

  @Test
  void infoDescribesAFileAndChangesNothing() throws IOException {
    Path database = folder.resolve("a.scdb");
    assertThat(Run.of("info", database).fails()).contains("does not exist");
    Run.sql(database + "?pageSize=8192", "CREATE TABLE t (id INT)");
    byte[] bytes = Files.readAllBytes(database);
    assertThat(Run.of("info", database).succeeds())
        .containsPattern("file_pages\\W+" + bytes.length / 8192 + "\\W")
        .containsPattern("pageSize\\W+8192")
        .doesNotContain("session_id");
    assertThat(database).hasBinaryContent(bytes);
    assertThat(folder.toFile().list()).containsExactly("a.scdb");
  }

  @Test
  void infoShowsTheSessionsAndLocksOfAnOpenDatabase() throws SQLException {
    Path database = folder.resolve("a.scdb");
    try (Connection other = DriverManager.getConnection("jdbc:scdb:" + database, "ada", "")) {
      other.createStatement().execute("CREATE TABLE t (id INT); BEGIN; INSERT INTO t VALUES (1)");
      assertThat(Run.of("info", database).succeeds()).contains("ada", "table public.t");
    }
  }
}
