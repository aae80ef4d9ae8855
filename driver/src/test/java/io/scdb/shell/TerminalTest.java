package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Types at the shell through a pseudo-terminal, which util-linux's {@code script} provides. */
@EnabledOnOs(OS.LINUX)
class TerminalTest {
  private static final Pattern SEQUENCE = Pattern.compile("\u001B(\\[[0-9;?>]*[a-zA-Z]|[=>])|\r");
  private static final String CONTROL_C = "\u0003";
  private static final String CONTROL_D = "\u0004";
  private static final String UP = "\u001BOA";
  private static final String ENDLESS =
      "SELECT count(*) FROM generate_series(1, 9000000000000) s (n) WHERE n % 7 = 9;";

  @TempDir Path folder;

  private Process shell;
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private int seen;

  private void start(String arguments) throws IOException {
    // A build that runs as a background job passes on that Ctrl-C is ignored, which sh cannot undo.
    String command =
        "stty cols 60 rows 40; env --default-signal=INT true 2>/dev/null && E='env --default-signal=INT';"
            + " exec $E \"$JAVA\" -XX:TieredStopAtLevel=1 io.scdb.shell.Main "
            + arguments;
    ProcessBuilder builder = new ProcessBuilder("script", "-qefc", command, "/dev/null");
    Map<String, String> environment = builder.environment();
    environment.put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    environment.put("SCDB_HISTORY", folder.resolve("history").toString());
    environment.putAll(
        Map.of("TERM", "xterm", "SHELL", "/bin/sh", "NO_COLOR", "", "SCDB_PASSWORD", ""));
    shell = builder.directory(folder.toFile()).redirectErrorStream(true).start();
  }

  @AfterEach
  void stop() {
    shell.descendants().forEach(ProcessHandle::destroyForcibly);
    shell.destroyForcibly();
  }

  private void type(String keys) throws IOException {
    shell.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
    shell.getOutputStream().flush();
  }

  /** Waits for texts to appear in their order, after all that was expected before. */
  private void expect(String... texts) throws IOException, InterruptedException {
    InputStream output = shell.getInputStream();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
    for (String text : texts) {
      while (shown().indexOf(text, seen) < 0
          && System.nanoTime() < deadline
          && (shell.isAlive() || output.available() > 0)) {
        screen.write(output.readNBytes(output.available()));
        Thread.sleep(10);
      }
      assertThat(shown().substring(seen)).contains(text);
      seen = shown().indexOf(text, seen) + text.length();
    }
  }

  private String shown() {
    return SEQUENCE.matcher(screen.toString(StandardCharsets.UTF_8)).replaceAll("");
  }

  @Test
  void aPersonWorksAtTheShell() throws Exception {
    Files.writeString(folder.resolve("history"), "1:SELECT 6 * 7 AS remembered;\n");
    start("shop.scdb");
    expect("on shop.scdb", "scdb> ");
    type(UP + "\r");
    expect("│         42 │", "1 row (", " s)", "scdb> ");

    type("CREATE TABLE customers (\r");
    expect("...> ");
    type("nickname TEXT);\r");
    expect("Done", "scdb> ");
    assertThat(screen.toString(StandardCharsets.UTF_8))
        .containsPattern("\u001B\\[[0-9;]*34[0-9;]*m");

    type("BEGIN; INSERT INTO cust\tVALUES ('世界!'), (repeat('word ', 14));\r");
    expect("2 rows changed", "scdb*> ");
    type("sele\tnick\tFROM customers;\r");
    expect("│ 世界! ", "│ " + "word ".repeat(11) + "  │\n│ word word word ", "2 rows", "scdb*> ");

    type("SELECT nonsense;\r");
    expect("error: ", "nonsense", "scdb*> ");
    type("half a thought" + CONTROL_C);
    expect("scdb*> ");
    type("SELECT 'go' || 'ing'; " + ENDLESS + "\r");
    expect("going", "1 row");
    type(CONTROL_C);
    expect("cancelled", "scdb*> ");

    Files.writeString(folder.resolve("slow.sql"), ENDLESS);
    type(".read sl\t\r");
    expect("Running slow.sql [", "% ");
    type(CONTROL_C);
    expect("cancelled", "scdb*> ");

    type(".mo\tcsv\r");
    expect("csv", "scdb*> ");
    type("COMMIT; SELECT E'\\u001b[2J' AS harmless;\r");
    expect("harmless\n\\x1b[2J\n", "scdb> ");
    type(CONTROL_D);
    assertThat(shell.waitFor(90, TimeUnit.SECONDS)).isTrue();
    assertThat(shell.exitValue()).isZero();
    assertThat(Run.sql(folder.resolve("shop.scdb"), "SELECT count(*) AS n FROM customers"))
        .isEqualTo("n\n2\n");
    assertThat(folder.resolve("history")).content(StandardCharsets.UTF_8).contains("nickname TEXT");
  }

  @Tag("long")
  @Test
  void anEncryptedDatabaseAsksTwiceAndLeavesNoHistory() throws Exception {
    start("'sealed.scdb?encrypt=true'");
    expect("Password for ");
    type("hunter2\r");
    expect("The same again: ");
    type("hunter2\r");
    expect("scdb> ");
    type("SELECT 'confidential';\r");
    expect("1 row", "scdb> ");
    type(CONTROL_D);
    assertThat(shell.waitFor(90, TimeUnit.SECONDS)).isTrue();
    assertThat(shown()).doesNotContain("hunter2");
    assertThat(folder.resolve("history")).doesNotExist();
  }

  @Test
  void aPasswordIsAskedForAndNotEchoed() throws Exception {
    DriverManager.getConnection("jdbc:h2:" + folder.resolve("locked"), "sa", "hunter2!\\").close();
    start("copy locked.mv.db open.scdb");
    expect("Password for locked.mv.db: ");
    type("hunter2!\\\r");
    expect("Copied 0 rows");
    assertThat(shown()).doesNotContain("hunter2");
  }
}
