package io.scdb.shell.command;

import io.scdb.shell.console.Failure;
import io.scdb.shell.database.Queries;
import io.scdb.shell.format.ValueKind;
import io.scdb.shell.schema.Name;
import io.scdb.shell.text.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A subcommand that works on one value: a column of the one row that a condition picks. */
abstract class CellCommand extends DatabaseCommand {
  @Parameters(index = "1", paramLabel = "TABLE", description = "The table.")
  private String table = "";

  @Parameters(index = "2", paramLabel = "COLUMN", description = "A text or binary column.")
  private String column = "";

  @Option(
      names = "--where",
      required = true,
      paramLabel = "CONDITION",
      description = "SQL that picks exactly one row, such as \"id = 7\".")
  private String condition = "";

  final String table() {
    return Name.parse(table).quoted();
  }

  final String column() {
    return Sql.quote(column);
  }

  /** The line break ends a comment in the condition. */
  final String where() {
    return " WHERE (" + condition + "\n)";
  }

  /** Makes sure that there is exactly one such value, and says whether it is binary. */
  final boolean checkCell(Connection connection) throws SQLException {
    requireOne(Queries.count(connection, table() + where()));
    try (Statement statement = connection.createStatement();
        ResultSet none =
            statement.executeQuery("SELECT " + column() + " FROM " + table() + " LIMIT 0")) {
      ValueKind kind = ValueKind.of(none.getMetaData()).get(0);
      if (!kind.isUnbounded()) {
        throw new Failure("column " + column + " is neither text nor binary");
      }
      return kind == ValueKind.BINARY;
    }
  }

  final void requireOne(long rows) {
    if (rows != 1) {
      throw new Failure("--where must pick one row of " + table + ", but picks " + rows);
    }
  }
}
