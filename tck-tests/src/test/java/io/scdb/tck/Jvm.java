package io.scdb.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts other JVMs of the Java that runs the tests. */
public final class Jvm {
  private static final int PATIENCE_MINUTES = 20;

  private Jvm() {}

  /** Prepares to run {@code java} with some arguments. */
  public static ProcessBuilder java(List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return new ProcessBuilder(command);
  }

  /** Prepares to run a class of the tests' own class path. */
  public static ProcessBuilder java(List<String> options, Class<?> main, String... arguments) {
    List<String> all = new ArrayList<>(options);
    all.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    all.addAll(List.of(arguments));
    return java(all);
  }

  /** Runs a JVM to a successful end, and returns all that it printed to either stream. */
  public static String run(ProcessBuilder java) throws IOException, InterruptedException {
    Path output = Files.createTempFile("scdb-test", ".txt");
    Process process = java.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as("finished").isTrue();
      String printed = Files.readString(output);
      assertThat(process.exitValue()).as(printed).isZero();
      return printed;
    } finally {
      process.destroyForcibly().onExit().join();
      Files.delete(output);
    }
  }
}
