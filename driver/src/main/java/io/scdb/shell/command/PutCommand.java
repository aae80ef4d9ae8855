package io.scdb.shell.command;

import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Input;
import io.scdb.shell.console.Progress;
import io.scdb.shell.database.Access;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code scdb put}. */
@Command(name = "put", description = "Stream a file into one cell of an existing row.")
public final class PutCommand extends CellCommand {
  @Parameters(
      index = "3",
      paramLabel = "IN",
      description = "The file, or - for standard input. For a text column it must be UTF-8.")
  private Path file = Input.STANDARD;

  @Override
  public Integer call() throws SQLException, IOException {
    Input input = new Input(file, console());
    input.check();
    try (Connection connection = open(Access.WRITE)) {
      boolean binary = checkCell(connection);
      connection.setAutoCommit(false);
      try (Progress progress = console().progress("Storing " + input.name(), input.size());
          InputStream bytes = progress.track(input.open());
          PreparedStatement update =
              connection.prepareStatement(
                  "UPDATE " + table() + " SET " + column() + " = ?" + where())) {
        if (binary) {
          update.setBinaryStream(1, bytes);
        } else {
          update.setCharacterStream(
              1, new InputStreamReader(bytes, StandardCharsets.UTF_8.newDecoder()));
        }
        requireOne(update.executeLargeUpdate());
        connection.commit();
      } catch (SQLException e) {
        if (e.getCause() instanceof CharacterCodingException) {
          throw new Failure(input.name() + " is not UTF-8, so it needs a binary column");
        }
        throw e;
      }
    }
    return SUCCESS;
  }
}
