package io.scdb.shell.interactive;

import io.scdb.shell.console.Console;
import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Printable;
import io.scdb.shell.console.Terminals;
import io.scdb.shell.script.Interpreter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** Reads what a person types and runs it, until they leave. A failure ends only its own input. */
public final class Prompt {
  private static final String HISTORY_VARIABLE = "SCDB_HISTORY";

  private final Connection connection;
  private final Console console;
  private final Interpreter interpreter;
  private final boolean confidential;

  /** Creates a prompt. A confidential one writes no history to the disk. */
  public Prompt(
      Connection connection, Console console, Interpreter interpreter, boolean confidential) {
    this.confidential = confidential;
    this.connection = connection;
    this.console = console;
    this.interpreter = interpreter;
  }

  /** Takes the words that say which database this is. */
  public void run(String database) throws SQLException, IOException {
    try (Terminal terminal = Terminals.open()) {
      LineReader reader = newReader(terminal);
      interpreter.useScreen(() -> terminal.getSize().getColumns());
      terminal.handle(Terminal.Signal.INT, signal -> interpreter.cancel());
      String version = connection.getMetaData().getDriverVersion();
      console.print("scdb " + version + " on " + Printable.line(database));
      console.print("End a statement with \";\". Type .help for commands, Ctrl-D to leave.");
      while (!interpreter.hasQuit() && !connection.isClosed()) {
        try {
          interpreter.runTyped(
              reader.readLine(interpreter.isInTransaction() ? "scdb*> " : "scdb> "));
        } catch (UserInterruptException e) {
          // Ctrl-C at the prompt drops what was typed.
        } catch (EndOfFileException e) {
          return;
        } catch (IOException | RuntimeException e) {
          console.output().flush();
          console.error(e);
        }
      }
    }
  }

  private LineReader newReader(Terminal terminal) {
    LineReader reader =
        LineReaderBuilder.builder()
            .appName("scdb")
            .terminal(terminal)
            .parser(new TypedSql())
            .completer(new Completions(connection))
            .highlighter((unused, text) -> Colours.of(text, console.variable("NO_COLOR") == null))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ...> ")
            // "!" and backslashes mean something else in SQL than in a Unix shell.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.INSERT_TAB, true)
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
            .build();
    Path history = confidential ? null : historyFile();
    if (history != null) {
      reader.setVariable(LineReader.HISTORY_FILE, history);
    }
    return reader;
  }

  /** Statements hold data, so only their owner may read the file. Returns null to keep none. */
  private @Nullable Path historyFile() {
    String named = console.variable(HISTORY_VARIABLE);
    Path file =
        named == null ? Path.of(System.getProperty("user.home"), ".scdb_history") : Path.of(named);
    try {
      if (Files.notExists(file)) {
        Files.createFile(file);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        }
      }
      return Files.isRegularFile(file) && Files.isWritable(file) ? file : null;
    } catch (IOException e) {
      console.note("note: the history is not kept: " + Failure.describe(e));
      return null;
    }
  }
}
