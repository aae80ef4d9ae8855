package io.scdb.shell.script;

import io.scdb.shell.console.Console;
import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Input;
import io.scdb.shell.console.Printable;
import io.scdb.shell.console.Progress;
import io.scdb.shell.database.Queries;
import io.scdb.shell.format.Cells;
import io.scdb.shell.format.Format;
import io.scdb.shell.schema.Dump;
import io.scdb.shell.schema.Name;
import io.scdb.shell.schema.ScdbCatalog;
import io.scdb.shell.text.LineEnds;
import io.scdb.shell.text.Phrase;
import io.scdb.shell.text.TextReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs scripts on one connection and prints their results. The first failure ends a script. */
public final class Interpreter {
  private static final int DEEPEST_READ = 32;
  private static final List<String> CHANGES =
      List.of("INSERT", "UPDATE", "DELETE", "MERGE", "WITH");

  private final Connection connection;
  private final Console console;
  private final @Nullable Charset encoding;
  private Format format;
  private boolean timer;
  private boolean quit;
  private boolean inTransaction;
  private int depth;
  private IntSupplier screenWidth = () -> 0;
  private volatile @Nullable Statement running;
  private volatile boolean cancelled;

  /** Takes the encoding of script files, or null to find it out for each. */
  public Interpreter(
      Connection connection, Console console, Format format, @Nullable Charset encoding) {
    this.connection = connection;
    this.console = console;
    this.format = format;
    this.encoding = encoding;
  }

  /** Makes tables fit a screen, and tells a person how long each statement took. */
  public void useScreen(IntSupplier width) {
    screenWidth = width;
    timer = true;
  }

  public boolean hasQuit() {
    return quit;
  }

  public boolean isInTransaction() {
    return inTransaction;
  }

  /** Ends the running statement and its script. Any thread may call it. */
  public void cancel() {
    cancelled = true;
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException e) {
      // The statement has ended by itself, and the flag stops the next one.
    }
  }

  /** Runs a file, or standard input for "-". */
  public void runFile(Path file) throws IOException {
    Input input = new Input(file, console);
    try (Progress progress = console.progress("Running " + input.name(), input.size());
        Reader text =
            new TextReader(progress.track(input.open()), input.name(), encoding, console::note)) {
      run(new ScriptReader(new LineEnds(text), input.name()), false);
    }
  }

  public void runText(String sql) throws IOException {
    Progress progress = console.progress("Running", 0);
    try (progress) {
      run(new ScriptReader(new StringReader(sql), ""), false);
    }
  }

  /** Runs what a person has just typed. */
  public void runTyped(String sql) throws IOException {
    cancelled = false;
    run(new ScriptReader(new StringReader(sql), ""), true);
  }

  private void run(ScriptReader script, boolean typed) throws IOException {
    PostgresDump dump = new PostgresDump(connection, script, console);
    for (Piece piece; !quit && (piece = script.next()) != null; ) {
      checkCancelled();
      try {
        if (!dump.handle(piece)) {
          run(piece, script, typed);
        }
      } catch (SQLException e) {
        checkCancelled();
        boolean alone = typed && piece.line() == 1 && piece.column() == 1;
        throw alone ? new Failure(Failure.describe(e)) : Positions.locate(e, piece, script);
      }
    }
    dump.report();
  }

  private void run(Piece piece, ScriptReader script, boolean typed)
      throws SQLException, IOException {
    if (piece.isCommand()) {
      command(piece.text());
    } else if (piece.startsWith("COPY")) {
      copy(piece, script);
    } else {
      execute(piece, typed);
    }
  }

  private void checkCancelled() {
    if (cancelled) {
      throw new Failure("cancelled");
    }
  }

  private void execute(Piece piece, boolean typed) throws SQLException, IOException {
    long start = System.nanoTime();
    String outcome;
    boolean hasRows;
    try (Statement statement = connection.createStatement()) {
      running = statement;
      hasRows = statement.execute(piece.text());
      inTransaction |= piece.startsWith("BEGIN") || piece.startsWith("START");
      if (hasRows) {
        Cells rows = new Cells(statement.getResultSet(), this::checkCancelled);
        format.write(rows, console.output(), screenWidth.getAsInt());
        outcome = Printable.count(rows.count(), "row");
      } else if (CHANGES.stream().anyMatch(piece::startsWith)) {
        outcome = Printable.count(statement.getLargeUpdateCount(), "row") + " changed";
      } else {
        outcome = "Done";
      }
      console.warn(statement.getWarnings());
      inTransaction &= !endsTransaction(piece);
    } catch (SQLException e) {
      // A commit that fails has ended its transaction, but one that is mistyped has not run.
      inTransaction &= !endsTransaction(piece) || isRefusedUnread(e);
      throw e;
    } finally {
      running = null;
    }
    // A script that a person starts with .read would flood the screen.
    boolean timed = timer && (typed || hasRows || screenWidth.getAsInt() == 0);
    if (timed) {
      outcome += String.format(Locale.ROOT, " (%.3f s)", (System.nanoTime() - start) / 1e9);
    }
    if (typed || (hasRows && format == Format.TABLE)) {
      console.print(outcome);
    } else if (timed) {
      console.note(outcome);
    }
  }

  private static boolean endsTransaction(Piece piece) {
    return piece.startsWith("COMMIT")
        || piece.startsWith("END")
        || piece.startsWith("ABORT")
        || (piece.startsWith("ROLLBACK") && !Phrase.of(piece.text()).contains("TO"));
  }

  private static boolean isRefusedUnread(SQLException failure) {
    return failure instanceof SQLSyntaxErrorException
        || failure instanceof SQLFeatureNotSupportedException;
  }

  /** A block loads whole or not at all. */
  private void copy(Piece piece, ScriptReader script) throws SQLException, IOException {
    Queries.execute(connection, inTransaction ? "SAVEPOINT scdb_copy" : "BEGIN");
    try {
      new CopyBlock(connection, script, this::checkCancelled).load(piece);
    } catch (SQLException | IOException | Failure e) {
      Queries.execute(connection, inTransaction ? "ROLLBACK TO scdb_copy" : "ROLLBACK");
      throw e;
    }
    Queries.execute(connection, inTransaction ? "RELEASE scdb_copy" : "COMMIT");
  }

  private void command(String line) throws SQLException, IOException {
    String[] parts = line.replaceFirst(";$", "").split("\\s+", 2);
    String argument =
        parts.length == 1 ? "" : parts[1].strip().replaceFirst("^(['\"])(.*)\\1$", "$2");
    DotCommand command = DotCommand.named(parts[0]);
    switch (command) {
      case HELP -> {
        for (DotCommand each : DotCommand.values()) {
          console.print(each.helpLine());
        }
      }
      case TABLES -> listTables(matching(argument));
      case SCHEMA -> new Dump(connection, console.output()).definitions(matching(argument));
      case READ -> read(argument);
      case MODE -> mode(argument);
      case TIMER -> {
        if (!argument.matches("(?i)on|off")) {
          throw command.misused();
        }
        timer = argument.equalsIgnoreCase("on");
      }
      case QUIT -> quit = true;
    }
  }

  private static Predicate<Name> matching(String pattern) {
    String regex =
        Pattern.quote(pattern.isEmpty() ? "*" : pattern).replaceAll("[*%]+", "\\\\E.*\\\\Q");
    Predicate<String> test =
        Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL)
            .asMatchPredicate();
    return name -> test.test(name.name()) || test.test(name.schema() + "." + name.name());
  }

  private void listTables(Predicate<Name> wanted) throws SQLException, IOException {
    for (Name name : ScdbCatalog.tableNames(connection)) {
      if (wanted.test(name)) {
        console.print(Printable.line(name.toString()));
      }
    }
  }

  private void read(String file) throws IOException {
    if (file.isEmpty() || file.equals("-")) {
      throw DotCommand.READ.misused();
    } else if (depth == DEEPEST_READ) {
      throw new Failure(".read nests more than " + DEEPEST_READ + " deep at " + file);
    }
    depth++;
    try {
      boolean home = file.startsWith("~/");
      runFile(home ? Path.of(System.getProperty("user.home"), file.substring(2)) : Path.of(file));
    } finally {
      depth--;
    }
  }

  private void mode(String name) throws IOException {
    if (name.isEmpty()) {
      console.print(format.toString());
      return;
    }
    format =
        Stream.of(Format.values())
            .filter(each -> each.name().equalsIgnoreCase(name))
            .findAny()
            .orElseThrow(() -> new Failure("the formats are " + Arrays.toString(Format.values())));
  }
}
