package io.scdb.shell.command;

import io.scdb.shell.database.Access;
import io.scdb.shell.database.Connector;
import io.scdb.shell.format.Cells;
import io.scdb.shell.format.Format;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import picocli.CommandLine.Parameters;

/** A subcommand whose first argument is an scdb database. */
abstract class DatabaseCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The database.")
  private String location = "";

  final String location() {
    return location;
  }

  final Connection open(Access access) throws SQLException, IOException {
    return new Connector(console(), Connector.PASSWORD_VARIABLE).open(location, access);
  }

  /**
   * Runs a statement, under a progress line if it takes long, and prints its rows as a table if it
   * has any.
   *
   * @return the number of rows
   */
  final long report(Connection connection, String label, String sql)
      throws SQLException, IOException {
    try (Statement statement = connection.createStatement()) {
      return report(statement, label, sql);
    }
  }

  /** Like the other {@code report}, and leaves the result open. */
  final long report(Statement statement, String label, String sql)
      throws SQLException, IOException {
    boolean hasResult = console().progress(label, 0).during(() -> statement.execute(sql));
    console().warn(statement.getWarnings());
    if (!hasResult || !statement.getResultSet().isBeforeFirst()) {
      return 0;
    }
    Cells rows = new Cells(statement.getResultSet(), () -> {});
    Format.TABLE.write(rows, console().output(), 0);
    return rows.count();
  }
}
