package io.scdb.shell.command;

import io.scdb.shell.console.Console;
import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Input;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/**
 * A file that a command writes; "-" is standard output. A regular file appears under its name only
 * once it is whole.
 */
final class OutputFile {
  private static final List<String> DATABASE_MARKS = List.of("SCDB ", "SQLite format 3", "H:2,");

  private OutputFile() {}

  /** Writes a file's content. */
  interface Content {
    void writeTo(OutputStream out) throws SQLException, IOException;
  }

  static void write(Path file, Console console, Content content) throws SQLException, IOException {
    if (file.equals(Input.STANDARD)) {
      content.writeTo(console.bytes());
    } else if (Files.exists(file) && !Files.isRegularFile(file)) {
      try (OutputStream out = Files.newOutputStream(file)) {
        content.writeTo(out);
      }
    } else {
      replace(Files.exists(file) ? overwritable(file) : file, content);
    }
  }

  private static Path overwritable(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      String start = new String(bytes.readNBytes(16), StandardCharsets.ISO_8859_1);
      if (DATABASE_MARKS.stream().anyMatch(start::startsWith)) {
        throw new Failure(file + " is a database, so it is not overwritten");
      }
    }
    return file.toRealPath();
  }

  private static void replace(Path file, Content content) throws SQLException, IOException {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    Path partial = folder.resolve(".scdb-" + UUID.randomUUID() + ".part");
    partial.toFile().deleteOnExit();
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        if (Files.exists(file)
            && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(file));
        }
        content.writeTo(out);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
