package io.scdb.shell.command;

import io.scdb.shell.console.Console;
import io.scdb.shell.console.Printable;
import io.scdb.shell.database.Access;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code scdb files}. */
@Command(
    name = "files",
    description = "Check, clean or recover the files that hold the largest values.",
    subcommands = {FilesCommand.Check.class, FilesCommand.Clean.class, FilesCommand.Recover.class})
public final class FilesCommand extends Subcommand implements Supplier<Console> {
  @Spec private @Nullable CommandSpec command;

  @Override
  public Integer call() {
    throw new ParameterException(
        Objects.requireNonNull(command).commandLine(), "say check, clean or recover");
  }

  @Override
  public Console get() {
    return console();
  }

  /** {@code scdb files check}. */
  @Command(
      name = "check",
      description =
          "List orphaned, missing and damaged files. The exit status is 0 only if there are none.")
  static final class Check extends DatabaseCommand {
    @Override
    public Integer call() throws SQLException, IOException {
      try (Connection connection = open(Access.READ)) {
        long problems = report(connection, "Checking", "CHECK FILES");
        console().print(location() + ": " + Printable.count(problems, "problem") + " with files");
        return problems == 0 ? SUCCESS : FAILURE;
      }
    }
  }

  /** {@code scdb files clean}. */
  @Command(
      name = "clean",
      description =
          "Remove old orphans, and apply missingFilePolicy. Options go after the name:"
              + " 'shop.scdb?orphanRetention=1d&missingFilePolicy=setNull'.")
  static final class Clean extends DatabaseCommand {
    @Option(names = "--apply", description = "Do it. Without this, only say what would be done.")
    private boolean apply;

    @Override
    public Integer call() throws SQLException, IOException {
      try (Connection connection = open(apply ? Access.WRITE : Access.READ)) {
        if (report(connection, "Cleaning", apply ? "CLEAN FILES APPLY" : "CLEAN FILES") == 0) {
          console().print("nothing to clean");
        } else if (!apply) {
          console().print("nothing was changed; add --apply to clean");
        }
        return SUCCESS;
      }
    }
  }

  /** {@code scdb files recover}. */
  @Command(
      name = "recover",
      description =
          "Restore missing and damaged files from a backup: 'shop.scdb?backupPath=monday.scdb'."
              + " The exit status is 0 only if all are sound afterwards.")
  static final class Recover extends DatabaseCommand {
    @Override
    public Integer call() throws SQLException, IOException {
      try (Connection connection = open(Access.WRITE);
          Statement statement =
              connection.createStatement(
                  ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)) {
        long unsound = report(statement, "Recovering", "RECOVER FILES");
        long restored = 0;
        ResultSet rows = statement.getResultSet();
        for (rows.beforeFirst(); rows.next(); ) {
          restored += "restored".equals(rows.getString("action")) ? 1 : 0;
        }
        console()
            .print(
                unsound == 0
                    ? "nothing to recover"
                    : "restored " + restored + " of " + Printable.count(unsound, "file"));
        return restored == unsound ? SUCCESS : FAILURE;
      }
    }
  }
}
