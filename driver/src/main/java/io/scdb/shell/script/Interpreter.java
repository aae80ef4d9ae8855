package io.scdb.shell.script;

import io.scdb.shell.console.Console;
import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Input;
import io.scdb.shell.console.Progress;
import io.scdb.shell.format.Cells;
import io.scdb.shell.format.Format;
import io.scdb.shell.text.LineEnds;
import io.scdb.shell.text.TextReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs scripts on one connection and prints their results. The first failure ends a script. */
public final class Interpreter {
  private static final Pattern POSITION = Pattern.compile(" at line (\\d+), column (\\d+)");

  private final Connection connection;
  private final Console console;
  private final @Nullable Charset encoding;
  private final Format format;

  /** Takes the encoding of script files, or null to find it out for each. */
  public Interpreter(
      Connection connection, Console console, Format format, @Nullable Charset encoding) {
    this.connection = connection;
    this.console = console;
    this.format = format;
    this.encoding = encoding;
  }

  /** Runs a file, or standard input for "-". */
  public void runFile(Path file) throws IOException {
    Input input = new Input(file, console);
    try (Progress progress = console.progress("Running " + input.name(), input.size());
        Reader text =
            new TextReader(progress.track(input.open()), input.name(), encoding, console::note)) {
      run(new ScriptReader(new LineEnds(text), input.name()));
    }
  }

  public void runText(String sql) throws IOException {
    run(new ScriptReader(new StringReader(sql), ""));
  }

  private void run(ScriptReader script) throws IOException {
    for (Piece piece = script.next(); piece != null; piece = script.next()) {
      try {
        execute(piece);
      } catch (SQLException e) {
        throw located(e, piece, script);
      }
    }
  }

  private void execute(Piece piece) throws SQLException, IOException {
    try (Statement statement = connection.createStatement()) {
      if (statement.execute(piece.text())) {
        format.write(new Cells(statement.getResultSet(), () -> {}), console.output(), 0);
      }
      console.warn(statement.getWarnings());
    }
  }

  /** The database counts lines from the statement's start; a person counts from the script's. */
  private static Failure located(SQLException failure, Piece piece, ScriptReader script) {
    String message = Failure.describe(failure);
    Matcher position = POSITION.matcher(message);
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
}
