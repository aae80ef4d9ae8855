package io.scdb.shell.command;

import io.scdb.shell.console.Printable;
import io.scdb.shell.database.Access;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import picocli.CommandLine.Command;

/** {@code scdb check}. */
@Command(
    name = "check",
    description = "Verify a database. The exit status is 0 only if it is sound.")
public final class CheckCommand extends DatabaseCommand {
  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = open(Access.READ)) {
      long problems = report(connection, "Checking", "CHECK DATABASE");
      if (problems > 0) {
        console().print(location() + " is damaged: " + Printable.count(problems, "problem"));
        return FAILURE;
      }
      console().print(location() + " is sound");
      return SUCCESS;
    }
  }
}
