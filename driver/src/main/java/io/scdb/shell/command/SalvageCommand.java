package io.scdb.shell.command;

import io.scdb.shell.console.Printable;
import io.scdb.shell.database.Access;
import io.scdb.shell.text.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code scdb salvage}. */
@Command(
    name = "salvage",
    description = "Copy what can be read of a damaged database, and list what is lost.")
public final class SalvageCommand extends DatabaseCommand {
  @Parameters(index = "1", paramLabel = "NEW", description = "The copy, which must not exist yet.")
  private Path target = Path.of("");

  @Override
  public Integer call() throws SQLException, IOException {
    long problems;
    try (Connection connection = open(Access.SALVAGE)) {
      problems =
          report(
              connection,
              "Salvaging",
              "BACKUP TO " + Sql.string(target.toAbsolutePath().toString()));
    }
    console()
        .print(
            "salvaged "
                + location()
                + " into "
                + target
                + ": "
                + Printable.count(problems, "problem"));
    return SUCCESS;
  }
}
