package io.scdb.shell.script;

import io.scdb.shell.console.Failure;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The database counts lines from a statement's start; a person counts from the script's. */
final class Positions {
  private static final Pattern POSITION = Pattern.compile(" at line (\\d+), column (\\d+)");

  private Positions() {}

  static Failure locate(SQLException failure, Piece piece, ScriptReader script) {
    Matcher position = POSITION.matcher(Failure.describe(failure));
    if (!String.valueOf(failure.getSQLState()).startsWith("42") || !position.find()) {
      return new Failure(script.place(piece.line()), failure);
    }
    long line = Long.parseLong(position.group(1));
    long column = Long.parseLong(position.group(2)) + (line == 1 ? piece.column() - 1 : 0);
    return new Failure(
        script.place(piece.line() + line - 1)
            + (", column " + column + ": ")
            + position.replaceFirst(""));
  }

  /** Drops the position from a message about text that the person did not write. */
  static String without(@Nullable String message) {
    return POSITION.matcher(String.valueOf(message)).replaceFirst("");
  }
}
