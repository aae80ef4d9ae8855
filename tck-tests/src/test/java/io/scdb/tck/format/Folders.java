package io.scdb.tck.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds, copies and hashes folders of files. */
final class Folders {
  private Folders() {}

  /** Returns a path in the sources, where no build step has filtered or left out a file. */
  static Path inProject(String path) {
    Path root = Path.of("").toAbsolutePath();
    while (!Files.isDirectory(root.resolve("tck-tests"))) {
      root = root.getParent();
    }
    return root.resolve(path);
  }

  /** Copies the files alone, as git does, which keeps no empty folder. */
  static void copy(Path source, Path target) throws IOException {
    for (Path file : files(source)) {
      Path copy = target.resolve(source.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.write(copy, Files.readAllBytes(file), StandardOpenOption.CREATE_NEW);
    }
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  /** Returns a line for each file under a folder, as {@code sha256sum} writes it. */
  static List<String> hashes(Path folder) throws IOException {
    Map<String, String> lines = new TreeMap<>();
    for (Path file : files(folder)) {
      String name = folder.relativize(file).toString().replace('\\', '/');
      lines.put(name, HexFormat.of().formatHex(sha256(Files.readAllBytes(file))) + "  " + name);
    }
    return List.copyOf(lines.values());
  }

  static byte[] sha256(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).toList();
    }
  }
}
