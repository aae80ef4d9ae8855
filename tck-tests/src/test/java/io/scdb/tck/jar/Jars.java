package io.scdb.tck.jar;

import io.scdb.tck.Jvm;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tests of the built jars. The build runs them after packaging, and tells them where those are. */
@Tag("packaged")
@Timeout(120)
abstract class Jars {
  static final String PROPERTY = "scdb.jar";

  @TempDir Path folder;

  static Path runnable() {
    return Path.of(System.getProperty(PROPERTY));
  }

  static Path library() {
    return Path.of(System.getProperty("scdb.library"));
  }

  /** The jar or folder on this test's own class path that holds a class. */
  static Path homeOf(String className) throws Exception {
    Class<?> type = Class.forName(className, false, Jars.class.getClassLoader());
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Runs a JVM to a successful end, and returns all that it printed to either stream. */
  String java(List<Path> classPath, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("-cp", joined(classPath)));
    command.addAll(List.of(arguments));
    return Jvm.run(prepare(command));
  }

  ProcessBuilder prepare(List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.addAll(0, List.of("-XX:TieredStopAtLevel=1", "-Duser.home=" + folder));
    ProcessBuilder builder = Jvm.java(command);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder;
  }

  static String joined(List<Path> path) {
    return path.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
