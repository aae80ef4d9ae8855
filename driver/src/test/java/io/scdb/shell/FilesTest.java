package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  @TempDir Path folder;

  @Test
  void aLostFileIsFoundRecoveredOrCleanedAway() throws IOException {
    Path database = folder.resolve("app.scdb");
    Run.sql(
        database,
        "CREATE TABLE t (id INT PRIMARY KEY, body TEXT);"
            + " INSERT INTO t VALUES (7, repeat('x', 300000))");
    assertThat(Run.of("files", "check", database).succeeds()).contains("0 problems");

    Path blobs = folder.resolve("app.scdb-blobs");
    Path file;
    try (Stream<Path> paths = Files.walk(blobs)) {
      file = paths.filter(path -> path.toString().endsWith(".bin")).findAny().orElseThrow();
    }
    Path backup = Files.createDirectory(folder.resolve("backup"));
    Path copy = backup.resolve(blobs.relativize(file));
    byte[] content = Files.readAllBytes(file);
    Files.delete(file);
    Run check = Run.of("files", "check", database);
    assertThat(check.status()).isOne();
    assertThat(check.output()).contains("missing", "public.t", "body", "(7)", file.toString());

    String withBackup = database + "?backupPath=" + backup;
    assertThat(Run.of("files", "recover", database).fails()).contains("backupPath");
    assertThat(Run.of("files", "recover", withBackup).status()).isOne();
    Files.createDirectories(copy.getParent());
    Files.write(copy, content);
    assertThat(Run.of("files", "recover", withBackup).succeeds()).contains("restored 1 of 1 file");

    Files.delete(file);
    String deleting = database + "?missingFilePolicy=deleteRow";
    assertThat(Run.of("files", "clean", deleting).succeeds()).contains("would delete", "--apply");
    assertThat(Run.of("files", "clean", "--apply", deleting).succeeds()).contains("deleted row");
    assertThat(Run.of("files", "clean", deleting).succeeds()).contains("nothing to clean");
  }

  @Test
  void anActionMustBeNamed() {
    Run run = Run.of("files");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.error()).contains("check, clean or recover");
  }
}
