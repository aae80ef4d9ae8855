package io.scdb.shell.command;

import io.scdb.shell.database.Access;
import io.scdb.shell.database.Connector;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import picocli.CommandLine.Command;

/** {@code scdb password}. */
@Command(
    name = "password",
    description = "Change the password of an encrypted database.",
    footer = "%nPasswords come from a prompt, or from SCDB_PASSWORD and SCDB_NEW_PASSWORD.")
public final class PasswordCommand extends DatabaseCommand {
  private static final String NEW_PASSWORD_VARIABLE = "SCDB_NEW_PASSWORD";

  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = open(Access.WRITE);
        PreparedStatement change = connection.prepareStatement("SET PASSWORD = ?")) {
      change.setString(
          1, new Connector(console(), NEW_PASSWORD_VARIABLE).newPassword("New password: "));
      change.execute();
    }
    console().note("the password of " + location() + " is changed");
    return SUCCESS;
  }
}
