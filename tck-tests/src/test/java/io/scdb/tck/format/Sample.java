package io.scdb.tck.format;

import io.scdb.tck.script.ScriptRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A line of a {@code samples.txt}. The README beside the samples describes their folders.
 *
 * @param home the folder of its format version
 * @param options those that it was written with
 */
record Sample(Path home, String name, Left left, String options, List<String> parts) {
  static final String MAIN_FILE = "sample.scdb";
  static final String LOG_FOLDER = MAIN_FILE + "-wal";
  static final String DATABASES = "databases";
  static final String HASHES = "SHA256SUMS";

  private static final Path ROOT = Folders.inProject("tck-tests/src/test/resources/format");

  /** How the writer left a sample. */
  enum Left {
    CLOSED,
    CRASHED,
    BACKUP
  }

  static List<Path> homes() throws IOException {
    try (Stream<Path> paths = Files.list(ROOT)) {
      return paths.filter(Files::isDirectory).sorted().toList();
    }
  }

  static List<Sample> in(Path home) throws IOException {
    List<Sample> samples = new ArrayList<>();
    for (String line : Files.readAllLines(home.resolve("samples.txt"))) {
      if (!line.startsWith("#")) {
        List<String> words = List.of(line.split(" +"));
        Left left = Left.valueOf(words.get(1).toUpperCase(Locale.ROOT));
        samples.add(
            new Sample(home, words.get(0), left, words.get(2), words.subList(3, words.size())));
      }
    }
    return samples;
  }

  static Sample ofFirstFormat(String name) throws IOException {
    return in(ROOT.resolve("1")).stream()
        .filter(sample -> sample.name.equals(name))
        .findAny()
        .orElseThrow();
  }

  static String url(Path folder, String options) {
    return "jdbc:scdb:" + folder.resolve(MAIN_FILE) + "?" + options;
  }

  Path folder() {
    return home.resolve(DATABASES).resolve(name);
  }

  /** Returns the URL of a copy, which has the password but none of the writer's other options. */
  String urlOf(Path copy, String option) {
    StringJoiner all = new StringJoiner("&").add("create=false").add(option);
    Stream.of(options.split("&")).filter(it -> it.startsWith("password=")).forEach(all::add);
    return url(copy, all.toString());
  }

  /** Runs one section of each part. */
  void run(String section, String url) throws IOException, SQLException {
    for (String part : parts) {
      if (part.equals("types")) {
        TypedValues.run(home.resolve("parts/types.txt"), section, url);
      } else {
        Path script = home.resolve("parts").resolve(part + ".sql");
        ScriptRunner.run(this + ", " + part + ".sql", lines(script, section), url, true);
      }
    }
  }

  /** Blanks the other sections, so that line numbers stay true. */
  private static List<String> lines(Path script, String section) throws IOException {
    List<String> lines = new ArrayList<>();
    boolean inside = false;
    for (String line : Files.readAllLines(script)) {
      inside = line.startsWith("-- [") ? line.equals("-- [" + section + "]") : inside;
      lines.add(inside ? line : "");
    }
    return lines;
  }

  @Override
  public String toString() {
    return home.getFileName() + "/" + name;
  }
}
