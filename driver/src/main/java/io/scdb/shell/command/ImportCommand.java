package io.scdb.shell.command;

import io.scdb.shell.console.Input;
import io.scdb.shell.csv.CsvImport;
import io.scdb.shell.csv.CsvOptions;
import io.scdb.shell.database.Access;
import io.scdb.shell.schema.Name;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code scdb import}. */
@Command(
    name = "import",
    sortOptions = false,
    description = "Load a CSV file into a new or an existing table: all rows, or none.")
public final class ImportCommand extends DatabaseCommand {
  @Parameters(index = "1", paramLabel = "TABLE", description = "The table.")
  private String table = "";

  @Parameters(index = "2", paramLabel = "CSV", description = "The file, or - for standard input.")
  private Path file = Input.STANDARD;

  @Mixin private CsvOptions options = new CsvOptions();

  @Override
  public Integer call() throws SQLException, IOException {
    Input input = new Input(file, console());
    input.check();
    if (input.isRegular()) {
      load(file, input.name());
      return SUCCESS;
    }
    // The file is read twice, and a pipe can be read only once.
    Path copy = Files.createTempFile("scdb-import-", ".csv");
    copy.toFile().deleteOnExit();
    try (InputStream piped = input.open();
        OutputStream spool = Files.newOutputStream(copy)) {
      piped.transferTo(spool);
      load(copy, input.name());
    } finally {
      Files.delete(copy);
    }
    return SUCCESS;
  }

  private void load(Path regular, String name) throws SQLException, IOException {
    try (Connection connection = open(Access.CREATE)) {
      new CsvImport(regular, name, options, console()).into(connection, Name.parse(table));
    }
  }
}
