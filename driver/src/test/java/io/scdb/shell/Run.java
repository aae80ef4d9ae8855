package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.shell.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command line in this JVM. */
record Run(int status, byte[] bytes, String error) {
  static Run of(Object... arguments) {
    return with(new byte[0], Map.of(), arguments);
  }

  static Run piping(String input, Object... arguments) {
    return with(input.getBytes(StandardCharsets.UTF_8), Map.of(), arguments);
  }

  static Run with(byte[] input, Map<String, String> environment, Object... arguments) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream error = new ByteArrayOutputStream();
    Console console = new Console(new ByteArrayInputStream(input), output, error, environment);
    int status =
        Main.run(console, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, output.toByteArray(), error.toString(StandardCharsets.UTF_8));
  }

  /** Runs SQL that must succeed, and returns its results as CSV. */
  static String sql(Object database, String sql) {
    return of(database, "--format", "csv", "-c", sql).succeeds();
  }

  String output() {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** Returns standard output. */
  String succeeds() {
    assertThat(status).as(error).isZero();
    return output();
  }

  /** Returns standard error. */
  String fails() {
    assertThat(status).as(output() + error).isEqualTo(1);
    assertThat(error).contains("error: ").doesNotContain("internal error", "\tat ");
    return error;
  }
}
