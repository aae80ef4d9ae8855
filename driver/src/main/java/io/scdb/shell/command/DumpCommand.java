package io.scdb.shell.command;

import io.scdb.shell.database.Access;
import io.scdb.shell.database.Queries;
import io.scdb.shell.schema.Dump;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import picocli.CommandLine.Command;

/** {@code scdb dump}. */
@Command(name = "dump", description = "Print the SQL that rebuilds a database.")
public final class DumpCommand extends DatabaseCommand {
  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = open(Access.READ)) {
      Queries.holdSnapshot(connection);
      new Dump(connection, console().output()).everything(console());
    }
    return SUCCESS;
  }
}
