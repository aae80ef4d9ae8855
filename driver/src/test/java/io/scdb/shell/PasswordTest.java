package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line on an encrypted database. */
class PasswordTest {
  @TempDir Path folder;

  @Test
  void thePasswordChangesAndTheDataStays() {
    Path file = folder.resolve("a.scdb");
    String create = "CREATE TABLE t (n INT); INSERT INTO t VALUES (42)";
    assertThat(Run.of(file + "?encrypt=true", "-c", create).fails()).contains("SCDB_PASSWORD");
    run("hunter2", "", file + "?encrypt=true", "-c", create).succeeds();
    assertThat(Run.of("password", file).fails()).contains("encrypted", "SCDB_PASSWORD");

    run("hunter2", "it's; new&", "password", file).succeeds();
    assertThat(run("it's; new&", "", file, "-c", "SELECT n FROM t").succeeds()).contains("42");
  }

  @Test
  void onlyAnEncryptedDatabaseHasAPasswordToChange() {
    Path file = folder.resolve("plain.scdb");
    Run.sql(file, "SELECT 1");
    assertThat(run("", "", "password", file).fails()).contains("SCDB_NEW_PASSWORD");
    assertThat(run("", "new", "password", file).fails()).contains("encrypt=true");
  }

  private static Run run(String password, String newPassword, Object... arguments) {
    return Run.with(
        new byte[0],
        Map.of("SCDB_PASSWORD", password, "SCDB_NEW_PASSWORD", newPassword),
        arguments);
  }
}
