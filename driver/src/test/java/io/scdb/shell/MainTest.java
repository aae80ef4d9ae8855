package io.scdb.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  private static final String SCRIPT = "examples/quickstart.sql";
  private static final Path QUICK_START = Path.of("..", SCRIPT);

  @TempDir Path folder;

  @Test
  void theQuickStartRunsTwiceAndUsesEveryTier() {
    assertThat(Path.of("../README.md")).content(UTF_8).contains("./scdb shop.scdb -f " + SCRIPT);
    Path shop = folder.resolve("shop.scdb");
    Run run = Run.of(shop, "-f", QUICK_START);
    String first = run.succeeds();
    assertThat(run.error()).isEmpty();
    assertThat(first)
        .isEqualTo(
            """
            ┌───────┬───────┬────────┐
            │ name  │ lines │  spent │
            ├───────┼───────┼────────┤
            │ Björn │     2 │ 466.00 │
            │ Ada   │     2 │  73.90 │
            │ Chidi │     0 │   0.00 │
            └───────┴───────┴────────┘
            3 rows
            ┌──────────────────┬──────────┬────────────┬─────────────────────┐
            │ name             │ tier     │ characters │ ending              │
            ├──────────────────┼──────────┼────────────┼─────────────────────┤
            │ Mug              │ inline   │         19 │ Fill, drink, rinse. │
            │ Kettle           │ overflow │      32000 │ r. Boil the water.  │
            │ Espresso machine │ file     │    1020000 │ . Grind the beans.  │
            └──────────────────┴──────────┴────────────┴─────────────────────┘
            3 rows
            """);
    assertThat(Run.of(shop, "-f", QUICK_START).succeeds()).isEqualTo(first);
    assertThat(Run.of(shop, "-c", "SELECT manual FROM product").succeeds())
        .contains("<text, 31.3 KB, overflow>", "<text, 996.1 KB, file>");
  }

  @Test
  void aFailureNamesItsPlaceAndEndsTheScript() throws IOException {
    Path database = folder.resolve("a.scdb");
    Path script =
        Files.writeString(
            folder.resolve("bad.sql"),
            "CREATE TABLE t (id INT PRIMARY KEY);\n-- note\n\nSELECT id\n  FROM t t2 t3;\nDROP TABLE t;");
    assertThat(Run.of(database, "-f", script).fails())
        .startsWith("error: " + script + ", line 5, column 13: syntax error: unexpected \"t3\"");
    assertThat(
            Run.of(database, "-c", "INSERT INTO t VALUES (1);\nINSERT INTO t VALUES (1)").fails())
        .startsWith("error: line 2: ")
        .contains("[23505]");
    assertThat(Run.of("-c", "SELECT 1; SELECT )").fails()).contains("line 1, column 18");
  }

  @Test
  void textAndFilesRunInTheirOrder() throws IOException {
    Path script = Files.writeString(folder.resolve("b.sql"), "SELECT 2 AS b");
    assertThat(
            Run.of("--format=csv", "-c", "SELECT 1 AS a", "-f", script, "-c", "SELECT 3 AS c")
                .succeeds())
        .isEqualTo("a\n1\nb\n2\nc\n3\n");
    assertThat(Run.piping("SELECT 4 AS d;", "--format=csv").succeeds()).isEqualTo("d\n4\n");
  }

  @Test
  void aMistypedNameCreatesNothing() {
    Path missing = folder.resolve("missing.scdb");
    assertThat(Run.of("check", missing).fails()).contains("missing.scdb");
    assertThat(Run.of(missing, "-f", folder.resolve("no.sql")).fails()).contains("no such file");
    assertThat(Run.of(folder.resolve("chekc"), missing).status()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void checkTellsSoundFromDamagedAndChangesNothing() throws IOException {
    Path database = folder.resolve("a.scdb");
    Run.sql(database, "CREATE TABLE notes (body TEXT); INSERT INTO notes VALUES ('a marker')");
    byte[] bytes = Files.readAllBytes(database);
    assertThat(Run.of("check", database).succeeds()).endsWith("is sound\n");
    assertThat(database).hasBinaryContent(bytes);

    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("a marker")] ^= 1;
    Files.write(database, bytes);
    Run damaged = Run.of("check", database);
    assertThat(damaged.status()).isEqualTo(1);
    assertThat(damaged.output()).contains("notes", "is damaged");
    assertThat(database).hasBinaryContent(bytes);
  }

  @Test
  void aPasswordIsNeverAnArgument() {
    assertThat(Run.of(folder.resolve("a.scdb") + "?password=hunter2", "-c", "SELECT 1").fails())
        .contains("SCDB_PASSWORD")
        .doesNotContain("hunter2");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void argumentsBeforeACommandAreRefused() {
    Path database = folder.resolve("a.scdb");
    Run.sql(database, "CREATE TABLE t (n INT)");
    for (String early : List.of("--format=json", "--command=SELECT 1", "other.scdb")) {
      Run run = Run.of(early, "export", database, "t", "-");
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.error()).contains("\"export\" must be the first argument");
    }
  }

  @Test
  void helpAndVersion() {
    assertThat(Run.of("help").succeeds()).isEqualTo(Run.of("--help").succeeds());
    assertThat(Run.of("help", "files", "clean").succeeds()).contains("Usage: scdb files clean");
    assertThat(Run.of("help", "chekc").status()).isEqualTo(2);
    assertThat(Run.of("--help").succeeds()).contains("--format", "check");
    assertThat(Run.of("check", "--help").succeeds()).contains("Usage: scdb check");
    assertThat(Run.of("--version").succeeds()).matches("scdb \\d+\\.\\d+\\.\\d+\\R");
  }
}
