package io.scdb.shell.command;

import io.scdb.shell.database.Access;
import io.scdb.shell.text.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code scdb backup}. */
@Command(
    name = "backup",
    description = "Write a compact copy of a database, also while it is in use.")
public final class BackupCommand extends DatabaseCommand {
  @Parameters(
      index = "1",
      paramLabel = "TARGET",
      description = "The copy, which must not exist yet.")
  private Path target = Path.of("");

  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = open(Access.READ)) {
      // The statement may run in another process, with another working folder.
      report(
          connection, "Backing up", "BACKUP TO " + Sql.string(target.toAbsolutePath().toString()));
    }
    console().print("backed up " + location() + " to " + target);
    return SUCCESS;
  }
}
