package io.scdb.shell.command;

import io.scdb.shell.database.Access;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import picocli.CommandLine.Command;

/** {@code scdb info}. */
@Command(
    name = "info",
    description = "Show a database's sizes, counts and options, and who else is connected.")
public final class InfoCommand extends DatabaseCommand {
  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = open(Access.READ)) {
      report(connection, "Reading", "SELECT name, value, description FROM scdb.stats");
      report(
          connection,
          "Reading",
          "SELECT name AS setting, value FROM scdb.settings WHERE scope = 'database'");
      report(
          connection,
          "Reading",
          "SELECT session_id, user_name, process_id, connected_at, in_transaction"
              + " FROM scdb.sessions WHERE NOT is_current");
      report(
          connection,
          "Reading",
          "SELECT session_id, object, mode, granted, count(*) AS locks FROM scdb.locks"
              + " GROUP BY session_id, object, mode, granted ORDER BY 1, 2, 3, 4");
      return SUCCESS;
    }
  }
}
