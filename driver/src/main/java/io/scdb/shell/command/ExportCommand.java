package io.scdb.shell.command;

import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Input;
import io.scdb.shell.console.Printable;
import io.scdb.shell.console.Progress;
import io.scdb.shell.database.Access;
import io.scdb.shell.format.Cells;
import io.scdb.shell.format.CsvFormat;
import io.scdb.shell.format.Format;
import io.scdb.shell.schema.Name;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scdb export}. */
@Command(name = "export", description = "Write a table or a query's result to a CSV or JSON file.")
public final class ExportCommand extends DatabaseCommand {
  private static final Pattern QUERY =
      Pattern.compile("(?is)\\s*(\\(|--|/\\*|(select|with|values|table)[\\s(*]).*");

  @Parameters(
      index = "1",
      paramLabel = "TABLE-OR-QUERY",
      description = "A table, a view or a query.")
  private String source = "";

  @Parameters(
      index = "2",
      paramLabel = "OUT",
      description = "A file that ends in .csv, .json or .md, or - for standard output.")
  private Path file = Input.STANDARD;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv, json, markdown or table, whatever the file's name.")
  private @Nullable Format format;

  @Option(
      names = "--raw",
      description = "In CSV, put no apostrophe before text that starts like a formula.")
  private boolean raw;

  @Override
  public Integer call() throws SQLException, IOException {
    Format chosen = format == null ? formatByName() : format;
    String query =
        QUERY.matcher(source).matches() ? source : "SELECT * FROM " + Name.parse(source).quoted();
    long count;
    try (Connection connection = open(Access.READ);
        Statement statement = connection.createStatement();
        Progress progress = console().progress("Exporting", 0)) {
      Cells rows = new Cells(statement.executeQuery(query), () -> progress.advance(1));
      if (file.equals(Input.STANDARD)) {
        write(chosen, rows, console().output());
        return SUCCESS;
      }
      OutputFile.write(
          file,
          console(),
          out ->
              write(
                  chosen,
                  rows,
                  new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))));
      count = rows.count();
    }
    console().note("Exported " + Printable.count(count, "row") + " to " + file);
    return SUCCESS;
  }

  private void write(Format chosen, Cells rows, Writer out) throws SQLException, IOException {
    if (chosen == Format.CSV) {
      new CsvFormat(rows, out, raw).write();
      out.flush();
    } else {
      chosen.write(rows, out, 0);
    }
  }

  private Format formatByName() {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".csv") || file.equals(Input.STANDARD)) {
      return Format.CSV;
    } else if (name.endsWith(".json")) {
      return Format.JSON;
    } else if (name.endsWith(".md")) {
      return Format.MARKDOWN;
    }
    throw new Failure(file + " does not end in .csv, .json or .md; say --format");
  }
}
