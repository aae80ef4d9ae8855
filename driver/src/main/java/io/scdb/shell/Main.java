package io.scdb.shell;

import io.scdb.shell.command.BackupCommand;
import io.scdb.shell.command.CheckCommand;
import io.scdb.shell.command.CopyCommand;
import io.scdb.shell.command.DumpCommand;
import io.scdb.shell.command.ExportCommand;
import io.scdb.shell.command.FilesCommand;
import io.scdb.shell.command.GetCommand;
import io.scdb.shell.command.HelpCommand;
import io.scdb.shell.command.ImportCommand;
import io.scdb.shell.command.InfoCommand;
import io.scdb.shell.command.PasswordCommand;
import io.scdb.shell.command.PutCommand;
import io.scdb.shell.command.SalvageCommand;
import io.scdb.shell.command.VacuumCommand;
import io.scdb.shell.console.Console;
import io.scdb.shell.console.Input;
import io.scdb.shell.database.Access;
import io.scdb.shell.database.Connector;
import io.scdb.shell.format.Format;
import io.scdb.shell.interactive.Prompt;
import io.scdb.shell.script.Interpreter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;

/** The {@code scdb} command. */
@Command(
    name = "scdb",
    description =
        "Run SQL on an scdb database: from -c and -f, in their order, or else from the keyboard or a pipe.",
    footer =
        "%nA password comes from a prompt or from SCDB_PASSWORD."
            + "%nThe exit status is 0 for success, 1 for a failure and 2 for wrong arguments.",
    sortOptions = false,
    versionProvider = Main.Version.class,
    subcommands = {
      ImportCommand.class,
      ExportCommand.class,
      PutCommand.class,
      GetCommand.class,
      DumpCommand.class,
      CopyCommand.class,
      InfoCommand.class,
      CheckCommand.class,
      BackupCommand.class,
      VacuumCommand.class,
      SalvageCommand.class,
      FilesCommand.class,
      PasswordCommand.class,
      HelpCommand.class,
    })
public final class Main implements Callable<Integer>, Supplier<Console> {
  private static final int FAILURE = 1;

  /** The status of a process that SIGPIPE ended. */
  private static final int OUTPUT_CLOSED = 141;

  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description =
          "The database, created if it is missing, with any options: 'shop.scdb?sync=normal'."
              + " Without it, a database in memory.")
  private @Nullable String location;

  @ArgGroup(multiplicity = "0..*")
  private List<Script> scripts = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Print results as table (the default), csv, json or markdown.")
  private Format format = Format.TABLE;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of scripts, if not UTF-8, UTF-16 or Windows-1252.")
  private @Nullable Charset encoding;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private static final class Script {
    @Option(
        names = {"-c", "--command"},
        paramLabel = "SQL",
        description = "Run this text.")
    @Nullable String text;

    @Option(
        names = {"-f", "--file"},
        paramLabel = "SCRIPT",
        description = "Run this file.")
    @Nullable Path file;
  }

  /** Asks the driver, so that the two cannot differ. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws SQLException {
      try (Connection connection = DriverManager.getConnection("jdbc:scdb:mem:version")) {
        return new String[] {"scdb " + connection.getMetaData().getDriverVersion()};
      }
    }
  }

  private Main(Console console) {
    this.console = console;
  }

  public static void main(String[] arguments) {
    System.exit(run(Console.system(), arguments));
  }

  /** Runs a command line and returns its exit status. */
  static int run(Console console, String... arguments) {
    PrintWriter output = new PrintWriter(console.output());
    try {
      return new CommandLine(new Main(console))
          .setOut(output)
          .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setExpandAtFiles(false)
          .setExecutionStrategy(Main::execute)
          .setParameterExceptionHandler((wrong, given) -> reportUsage(console, wrong))
          .setExecutionExceptionHandler((failure, command, parsed) -> report(console, failure))
          .execute(arguments);
    } catch (VirtualMachineError | LinkageError e) {
      return report(console, e);
    } finally {
      output.flush();
    }
  }

  /** Refuses arguments before a subcommand, which would be ignored. */
  private static int execute(ParseResult parsed) {
    ParseResult subcommand = parsed.subcommand();
    boolean asksForHelp = parsed.isUsageHelpRequested() || parsed.isVersionHelpRequested();
    if (subcommand != null && !parsed.matchedArgs().isEmpty() && !asksForHelp) {
      throw new ParameterException(
          subcommand.commandSpec().commandLine(),
          "\"" + subcommand.commandSpec().name() + "\" must be the first argument");
    }
    return new RunLast().execute(parsed);
  }

  private static int report(Console console, Throwable failure) {
    if (console.isOutputClosed()) {
      return OUTPUT_CLOSED;
    }
    boolean wrapped = failure instanceof CommandLine.ExecutionException;
    console.error(wrapped ? Objects.requireNonNullElse(failure.getCause(), failure) : failure);
    return FAILURE;
  }

  private static int reportUsage(Console console, ParameterException wrong) {
    String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
    console.note("error: " + wrong.getMessage() + "\nSee \"" + command + " --help\".");
    return CommandLine.ExitCode.USAGE;
  }

  @Override
  public Console get() {
    return console;
  }

  @Override
  public Integer call() throws SQLException, IOException {
    for (Script script : scripts) {
      if (script.file != null) {
        new Input(script.file, console).check();
      }
    }
    String database = location == null ? "mem:" + UUID.randomUUID() : location;
    Connector connector = new Connector(console, Connector.PASSWORD_VARIABLE);
    try (Connection connection = connector.open(database, Access.CREATE)) {
      Interpreter interpreter = new Interpreter(connection, console, format, encoding);
      if (scripts.isEmpty() && console.isInteractive()) {
        new Prompt(connection, console, interpreter, connector.usedPassword())
            .run(location == null ? "a database in memory" : location);
      } else if (scripts.isEmpty()) {
        interpreter.runFile(Input.STANDARD);
      }
      for (Script script : scripts) {
        if (script.file != null) {
          interpreter.runFile(script.file);
        } else if (script.text != null) {
          interpreter.runText(script.text);
        }
      }
      if (interpreter.isInTransaction()) {
        console.note("warning: a transaction was left open, so it is rolled back");
      }
    }
    return 0;
  }
}
