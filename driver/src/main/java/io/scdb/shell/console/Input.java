package io.scdb.shell.console;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that the command line names for reading; "-" is standard input. */
public record Input(Path file, Console console) {
  public static final Path STANDARD = Path.of("-");

  public String name() {
    return file.equals(STANDARD) ? "standard input" : file.toString();
  }

  /** Fails at once if the file cannot be read, before anything is created for it. */
  public void check() throws IOException {
    if (Files.isDirectory(file)) {
      throw new Failure(file + " is a folder");
    } else if (!file.equals(STANDARD) && !Files.isReadable(file)) {
      throw Files.exists(file)
          ? new AccessDeniedException(name())
          : new NoSuchFileException(name());
    }
  }

  /** Whether it can be read again, as a pipe cannot. */
  public boolean isRegular() {
    return !file.equals(STANDARD) && Files.isRegularFile(file);
  }

  /** The size in bytes, or 0 if it is unknown. */
  public long size() throws IOException {
    return isRegular() ? Files.size(file) : 0;
  }

  public InputStream open() throws IOException {
    check();
    // Files.newInputStream cannot tell what is available in a pipe.
    return file.equals(STANDARD) ? console.input() : new java.io.FileInputStream(file.toFile());
  }
}
