package io.scdb.shell.command;

import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Input;
import io.scdb.shell.console.Progress;
import io.scdb.shell.database.Access;
import io.scdb.shell.database.Queries;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code scdb get}. */
@Command(name = "get", description = "Stream one cell into a file.")
public final class GetCommand extends CellCommand {
  @Parameters(index = "3", paramLabel = "OUT", description = "The file, or - for standard output.")
  private Path file = Input.STANDARD;

  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = open(Access.READ);
        Statement statement = connection.createStatement()) {
      Queries.holdSnapshot(connection);
      boolean binary = checkCell(connection);
      if (file.equals(Input.STANDARD) && console().isOutputOnTerminal()) {
        throw new Failure("the value might upset the terminal; name a file, or use a pipe");
      }
      ResultSet row =
          statement.executeQuery(
              "SELECT "
                  + column()
                  + ", octet_length("
                  + (binary ? column() : "CAST(" + column() + " AS TEXT)")
                  + ") FROM "
                  + table()
                  + where());
      if (!row.next() || row.getObject(2) == null) {
        throw new Failure("the value is NULL");
      }
      try (Progress progress = console().progress("Writing " + file, row.getLong(2));
          InputStream value = progress.track(row.getBinaryStream(1))) {
        OutputFile.write(file, console(), value::transferTo);
      }
    }
    return SUCCESS;
  }
}
