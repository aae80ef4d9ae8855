package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaintenanceTest {
  @TempDir Path folder;

  @Test
  void aDatabaseIsBackedUpVacuumedAndSalvaged() throws IOException, SQLException {
    Path database = folder.resolve("app.scdb");
    Path backup = folder.resolve("it's a backup.scdb");
    Path copy = folder.resolve("copy.scdb");
    Run.sql(database, "CREATE TABLE t (id INT PRIMARY KEY); INSERT INTO t VALUES (4711)");
    try (Connection open = DriverManager.getConnection("jdbc:scdb:" + database)) {
      Run.of("backup", database, backup).succeeds();
      Run.of("vacuum", database).succeeds();
      assertThat(Run.of("salvage", database, copy).fails()).contains("open");
      assertThat(open.isValid(0)).isTrue();
    }
    assertThat(Run.of("backup", database, backup).fails()).contains("already exists");
    assertThat(Run.of("check", backup).succeeds()).contains("sound");
    Files.writeString(folder.resolve("it's a backup.scdb.sha256"), "0");
    assertThat(Run.of("check", backup).output()).contains("manifest", "damaged");

    byte[] content = Files.readAllBytes(database);
    Arrays.fill(content, 0, 512, (byte) 0);
    Files.write(database, content);
    assertThat(Run.of("salvage", database, copy).succeeds()).contains("header", "1 problem");
    assertThat(Run.sql(copy, "SELECT id FROM t")).contains("4711");
  }
}
