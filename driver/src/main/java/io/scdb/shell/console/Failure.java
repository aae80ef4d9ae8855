package io.scdb.shell.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.Objects;

/** A failure whose message is all that a person needs to see. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Failure(String message) {
    super(message);
  }

  /** Puts the place of a failure before its description. */
  public Failure(String place, Throwable cause) {
    super(place + ": " + describe(cause), cause);
  }

  /** Words any failure for a person. */
  public static String describe(Throwable failure) {
    if (failure instanceof SQLException sql) {
      String state = sql.getSQLState();
      return sql.getMessage() + (state == null ? "" : " [" + state + "]");
    } else if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    } else if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    } else if (failure instanceof UncheckedIOException unchecked) {
      return describe(Objects.requireNonNull(unchecked.getCause()));
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory; give Java more, as with JAVA_OPTS=-Xmx4g";
    }
    boolean expected =
        failure instanceof Failure
            || failure instanceof IOException
            || failure instanceof InvalidPathException;
    String message = failure.getMessage();
    return expected && message != null ? message : "internal error: " + failure;
  }
}
