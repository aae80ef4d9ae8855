package io.scdb.shell.command;

import io.scdb.shell.database.Access;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import picocli.CommandLine.Command;

/** {@code scdb vacuum}. */
@Command(
    name = "vacuum",
    description = "Repack a database and shrink its file, also while it is in use.")
public final class VacuumCommand extends DatabaseCommand {
  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = open(Access.WRITE)) {
      report(connection, "Vacuuming", "VACUUM");
    }
    console().print("vacuumed " + location());
    return SUCCESS;
  }
}
