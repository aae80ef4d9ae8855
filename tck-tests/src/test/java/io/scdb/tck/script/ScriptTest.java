package io.scdb.tck.script;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the SQL scripts, and the examples in the manual. {@code -Dscripts=REGEX} picks files by
 * path. {@link ScriptRunner} describes the format.
 */
class ScriptTest {
  private static final Pattern CHOSEN = Pattern.compile(System.getProperty("scripts", ""));

  @TempDir Path directory;

  @TestFactory
  Stream<DynamicTest> scripts() throws IOException {
    return files("tck-tests/src/test/resources/sql", ".sql").stream()
        .map(file -> dynamicTest(name(file), () -> run(file, Files.readAllLines(file), true)));
  }

  /** The blocks marked {@code sql} on a page run in order, on one database. */
  @TestFactory
  Stream<DynamicTest> manual() throws IOException {
    return files("docs", ".md").stream()
        .map(file -> dynamicTest(name(file), () -> run(file, examples(file), false)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 1;\n--> 2",
        "SELECT 1;",
        "SELECT 1 / 0;",
        "SELECT 1;\n--error 22012",
        "SELECT 1 / 0;\n--error 22012 other words",
        "SELECT 1 AS a;\n--> 1\n--columns b",
        "SELECT 1;\n--> 1\n--types DATE",
        "SELECT 1;\n--> 1\n--plan no such operator",
        "VALUES (1), (2) ORDER BY 1;\n--> 2\n--> 1",
        "CREATE TABLE t (a INT);\nINSERT INTO t VALUES (1);\n--count 2"
      })
  void aWrongExpectationIsReported(String script) {
    assertThatThrownBy(() -> ScriptRunner.run("wrong", script.lines().toList(), directory, true))
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("1 faults");
  }

  private void run(Path file, List<String> lines, boolean rowsRequired) throws Exception {
    ScriptRunner.run(name(file), lines, Files.createTempDirectory(directory, "db"), rowsRequired);
  }

  /** Blanks all but the examples, so that line numbers stay true. */
  private static List<String> examples(Path page) throws IOException {
    List<String> lines = new ArrayList<>();
    boolean inside = false;
    for (String line : Files.readAllLines(page)) {
      boolean fence = line.startsWith("```");
      lines.add(inside && !fence ? line : "");
      inside = fence ? line.equals("```sql") : inside;
    }
    return lines;
  }

  private static String name(Path file) {
    return file.getParent().getFileName() + "/" + file.getFileName();
  }

  private static List<Path> files(String folder, String extension) throws IOException {
    Path root = Path.of("").toAbsolutePath();
    while (!Files.isDirectory(root.resolve("tck-tests"))) {
      root = root.getParent();
    }
    try (Stream<Path> files = Files.walk(root.resolve(folder))) {
      return files
          .filter(file -> file.toString().endsWith(extension))
          .filter(file -> CHOSEN.matcher(name(file)).find())
          .sorted()
          .toList();
    }
  }
}
