package io.scdb.shell.command;

import io.scdb.shell.copy.Copy;
import io.scdb.shell.copy.Endpoint;
import java.io.IOException;
import java.sql.SQLException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scdb copy}. */
@Command(
    name = "copy",
    description = "Copy a database between scdb, SQLite, H2 and PostgreSQL.",
    footer = "%nPasswords come from a prompt, or from SCDB_PASSWORD and SCDB_TARGET_PASSWORD.")
public final class CopyCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FROM", description = "A path or a JDBC URL.")
  private String from = "";

  @Parameters(
      index = "1",
      paramLabel = "TO",
      description =
          "A path or a JDBC URL. A new file is SQLite's if it ends in .sqlite, H2's if in .mv.db.")
  private String to = "";

  @Option(
      names = "--replace",
      description = "Overwrite tables, views and sequences of the same names.")
  private boolean replace;

  @Override
  public Integer call() throws SQLException, IOException {
    Copy.run(new Endpoint(from), new Endpoint(to), replace, console());
    return SUCCESS;
  }
}
