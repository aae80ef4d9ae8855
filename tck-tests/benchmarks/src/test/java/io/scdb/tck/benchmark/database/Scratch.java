package io.scdb.tck.benchmark.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** The folder that holds the databases of one run. */
public final class Scratch {
  /** The system property that names the folder, so that JMH's forks find it too. */
  public static final String PROPERTY = "scdb.benchmark.scratch";

  private Scratch() {}

  /** A place that lasts for the whole run. */
  public static Path shared(String name) {
    return root().resolve(name);
  }

  public static Path newFolder() throws IOException {
    return Files.createTempDirectory(Files.createDirectories(root()), "trial");
  }

  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static Path root() {
    return Path.of(Objects.requireNonNull(System.getProperty(PROPERTY), PROPERTY));
  }
}
