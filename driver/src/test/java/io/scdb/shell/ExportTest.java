package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  @TempDir Path folder;

  private Path database;

  @BeforeEach
  void create() {
    database = folder.resolve("a.scdb");
    Run.sql(
        database,
        """
        CREATE TABLE "my notes" (id INT PRIMARY KEY, s TEXT, b BLOB);
        INSERT INTO "my notes" (id, s) VALUES (-1, '=cmd()'), (2, '@x'), (3, 'a=b')""");
  }

  @Test
  void formulasStayTextUnlessRaw() {
    Path file = folder.resolve("out.csv");
    Run.of("export", database, "my notes", file).succeeds();
    assertThat(file).hasContent("id,s,b\n-1,'=cmd(),\n2,'@x,\n3,a=b,\n");
    Run.of("export", database, "my notes", file, "--raw").succeeds();
    assertThat(file).hasContent("id,s,b\n-1,=cmd(),\n2,@x,\n3,a=b,\n");
  }

  @Test
  void aQueryGoesToJson() {
    Path file = folder.resolve("out.json");
    Run.of("export", database, "select s from \"my notes\" where id < 0", file).succeeds();
    assertThat(file).hasContent("[\n{\"s\":\"=cmd()\"}\n]\n");
  }

  @Test
  void aFailureLeavesEveryFileAsItWas() throws IOException {
    Path file = Files.writeString(folder.resolve("out.csv"), "old");
    Run.of("export", database, "SELECT 1 / (3 - id) FROM \"my notes\"", file).fails();
    assertThat(Run.of("export", database, "my notes", database, "--format=csv").fails())
        .contains("is a database");
    Path mistyped = folder.resolve("b.scdb");
    Run.of("export", mistyped, "t", file).fails();
    Run.of("dump", mistyped).fails();
    Run.of("get", mistyped, "t", "c", file, "--where=TRUE").fails();
    Run.of("put", mistyped, "t", "c", file, "--where=TRUE").fails();
    Run.of("import", mistyped, "t", folder.resolve("no.csv")).fails();
    Run.of("copy", mistyped, folder.resolve("c.scdb")).fails();
    Run.of("copy", folder.resolve("d.sqlite"), mistyped).fails();
    Run.of("copy", folder.resolve("e.mv.db"), mistyped).fails();
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.scdb", "out.csv");
  }

  @Test
  void putAndGetStreamACell() throws IOException {
    byte[] random = new byte[1 << 20];
    new Random(1).nextBytes(random);
    Path in = Files.write(folder.resolve("in.bin"), random);
    Path out = folder.resolve("out.bin");
    Run.of("put", database, "my notes", "b", in, "--where", "id = 2").succeeds();
    Run.of("get", database, "my notes", "b", out, "--where", "id = 2").succeeds();
    assertThat(out).hasBinaryContent(random);

    String text = "é😀\r\n".repeat(100_000);
    Run.piping(text, "put", database, "my notes", "s", "-", "--where", "id = 3").succeeds();
    assertThat(Run.of("get", database, "my notes", "s", "-", "--where", "id = 3").succeeds())
        .isEqualTo(text);

    assertThat(Run.of("put", database, "my notes", "s", in, "--where", "id = 2").fails())
        .contains("not UTF-8");
    assertThat(Run.of("put", database, "my notes", "b", in, "--where", "id > 0").fails())
        .contains("picks 2");
    assertThat(Run.of("get", database, "my notes", "b", out, "--where", "id = 3").fails())
        .contains("NULL");
    assertThat(Run.of("get", database, "my notes", "id", out, "--where", "id = 3").fails())
        .contains("neither");
  }
}
