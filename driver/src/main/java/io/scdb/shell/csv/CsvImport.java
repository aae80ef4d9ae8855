package io.scdb.shell.csv;

import io.scdb.shell.console.Console;
import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Printable;
import io.scdb.shell.console.Progress;
import io.scdb.shell.database.Batch;
import io.scdb.shell.database.Queries;
import io.scdb.shell.format.Formulas;
import io.scdb.shell.schema.Column;
import io.scdb.shell.schema.Name;
import io.scdb.shell.schema.ScdbCatalog;
import io.scdb.shell.schema.ScdbSpelling;
import io.scdb.shell.schema.Sequence;
import io.scdb.shell.schema.Spelling;
import io.scdb.shell.schema.Table;
import io.scdb.shell.text.LineEnds;
import io.scdb.shell.text.Sql;
import io.scdb.shell.text.TextReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Loads a CSV file into a table, in one transaction and constant memory. It reads the file twice:
 * first to learn how its numbers and dates are written, and then to insert its rows.
 */
public final class CsvImport {
  private static final int SAMPLE_LENGTH = 1 << 18;
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");
  private static final Spelling SQL = ScdbSpelling.INSTANCE;

  private final Path file;
  private final String name;
  private final CsvOptions options;
  private final Console console;
  private final Set<String> notes = new LinkedHashSet<>();

  /** Takes a regular file, and the name by which its owner knows it. */
  public CsvImport(Path file, String name, CsvOptions options, Console console) {
    this.file = file;
    this.name = name;
    this.options = options;
    this.console = console;
  }

  private interface RowHandler {
    void accept(Row row) throws SQLException;
  }

  public void into(Connection connection, Name tableName) throws SQLException, IOException {
    Table existing = ScdbCatalog.read(connection).table(tableName);
    Layout layout =
        Layout.of(sample(), name, options, existing == null ? List.of() : existing.columns());
    for (Row title : layout.titles()) {
      notes.add("line " + title.line() + " is skipped as a title (see --header-line)");
    }
    List<Field> fields = existing == null ? newFields(layout) : matchedFields(layout, existing);
    Table table;
    long rows;
    try (Progress progress = console.progress("Importing " + name, 3 * Files.size(file))) {
      learn(layout, fields, progress);
      for (Field field : fields) {
        if (existing != null && !existing.columns().contains(field.column())) {
          throw field.failure(layout.firstDataLine(), "the table has no column for these values");
        }
      }
      List<Column> columns = fields.stream().map(Field::column).toList();
      table = existing == null ? new Table(tableName, columns, List.of(), List.of()) : existing;
      connection.setAutoCommit(false);
      if (existing == null) {
        Queries.execute(connection, SQL.createTable(table));
      }
      try (PreparedStatement insert =
          connection.prepareStatement(SQL.insert(table.name(), columns))) {
        rows = load(layout, fields, insert, progress);
      }
      advanceIdentities(connection, table.name(), columns);
      connection.commit();
    }
    notes.forEach(note -> console.note("note: " + note));
    if (existing == null) {
      console.print(SQL.createTable(table) + ";");
    }
    console.print("Imported " + Printable.count(rows, "row") + " into " + table.name());
  }

  private Reader open(InputStream bytes) {
    Reader text = new TextReader(bytes, name, options.encoding, notes::add);
    return options.raw ? text : new LineEnds(text);
  }

  private String sample() throws IOException {
    try (Reader text = open(Files.newInputStream(file))) {
      CharBuffer start = CharBuffer.allocate(SAMPLE_LENGTH);
      int read;
      do {
        read = text.read(start);
      } while (read >= 0 && start.hasRemaining());
      String sample = start.flip().toString();
      return read < 0 || !sample.contains("\n")
          ? sample
          : sample.substring(0, sample.lastIndexOf('\n'));
    }
  }

  private List<String> headers(Layout layout) {
    Row header = layout.header();
    return IntStream.range(0, layout.width())
        .mapToObj(index -> header == null ? "" : header.text(index))
        .map(text -> options.raw ? text : Formulas.unguard(text))
        .toList();
  }

  private List<Field> newFields(Layout layout) {
    List<Field> fields = new ArrayList<>();
    List<String> names = Headers.names(headers(layout));
    for (String column : names) {
      fields.add(new Field(name, fields.size(), column, null, options));
    }
    for (String text : options.textColumns) {
      if (names.stream().map(Headers::key).noneMatch(Headers.key(text)::equals)) {
        throw new Failure(
            "--text names " + Printable.excerpt(text) + ", which is none of " + names);
      }
    }
    return fields;
  }

  private List<Field> matchedFields(Layout layout, Table table) {
    List<String> headers = headers(layout);
    List<String> names = Headers.names(headers);
    List<Column> stored = table.storedColumns();
    List<Field> fields = new ArrayList<>();
    Set<Column> used = new HashSet<>();
    for (int index = 0; index < headers.size(); index++) {
      Column column;
      if (layout.header() == null) {
        column = index < stored.size() ? stored.get(index) : null;
      } else {
        column = Headers.find(headers.get(index), table.columns());
        if (column == null || used.contains(column)) {
          column = Headers.find(names.get(index), table.columns());
        }
      }
      if (column != null && column.generation() != null) {
        notes.add(column.name() + " is computed by the table, so the file's values are not used");
      } else if (column != null && used.add(column)) {
        fields.add(new Field(name, index, column.name(), column, options));
      } else if (headers.get(index).isEmpty()) {
        fields.add(new Field(name, index, "no name", null, options));
      } else {
        throw new Failure(
            (name + ", line " + (layout.firstDataLine() - 1) + ", column " + (index + 1) + ": ")
                + (Printable.excerpt(headers.get(index))
                    + " is repeated, or is none of the columns")
                + (" of " + table.name() + ": ")
                + table.columns().stream().map(Column::name).collect(Collectors.joining(", ")));
      }
    }
    return fields;
  }

  /** Settles every field, and drops those without a name and without values. */
  private void learn(Layout layout, List<Field> fields, Progress progress)
      throws SQLException, IOException {
    forEachRow(
        layout,
        progress::track,
        row -> {
          for (Field field : fields) {
            field.see(row);
          }
        });
    List<String> headers = headers(layout);
    fields.removeIf(field -> headers.get(field.index()).isEmpty() && field.isNewAndEmpty());
    Set<Reading> proven = new HashSet<>();
    fields.stream().map(Field::proven).filter(Objects::nonNull).forEach(proven::add);
    for (Field field : fields) {
      field.settle(proven, layout.delimiter());
      notes.addAll(field.notes());
    }
  }

  private long load(Layout layout, List<Field> fields, PreparedStatement insert, Progress progress)
      throws SQLException, IOException {
    Batch batch = new Batch(insert, line -> name + ", line " + line);
    boolean quotesMeanText = layout.header() == null || !layout.header().allQuoted();
    // Inserting takes about twice as long as learning.
    long rows =
        forEachRow(
            layout,
            bytes -> progress.track(progress.track(bytes)),
            row -> {
              long size = 0;
              for (int i = 0; i < fields.size(); i++) {
                Field field = fields.get(i);
                Object value = field.convert(row, quotesMeanText);
                if (value == null && !field.column().nullable()) {
                  throw field.failure(row.line(), "a value is required");
                }
                insert.setObject(i + 1, value);
                size += value instanceof String text ? text.length() : Long.BYTES;
              }
              batch.add(row.line(), size);
            });
    batch.flush();
    return rows;
  }

  private long forEachRow(Layout layout, UnaryOperator<InputStream> tracking, RowHandler handler)
      throws SQLException, IOException {
    int needed = layout.header() == null ? layout.width() : layout.header().extent();
    long count = 0;
    Row last = null;
    try (Reader text = open(tracking.apply(Files.newInputStream(file)))) {
      Rows rows = new Rows(text, name, layout.delimiter(), layout.padded(), options.raw);
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (row.line() < layout.firstDataLine()) {
          continue;
        }
        int found = row.fields().size();
        if (found < needed || (found > layout.width() && row.extent() > layout.width())) {
          throw new Failure(
              (name + ", line " + row.line() + ", column " + (Math.min(found, layout.width()) + 1))
                  + (": the row has " + Printable.count(found, "field") + " and not " + needed)
                  + (count == 0 ? " (see --delimiter and --header-line)" : ""));
        }
        handler.accept(row);
        count++;
        last = row;
      }
    }
    if (count > 1 && last != null && TOTAL.matcher(last.filled().get(0)).matches()) {
      notes.add("line " + last.line() + " looks like a total, but is imported as a row");
    }
    return count;
  }

  /** Without this, the next INSERT would draw a number that an imported row has. */
  private static void advanceIdentities(Connection connection, Name table, List<Column> columns)
      throws SQLException {
    for (Column column : columns) {
      if (column.identity() != null) {
        Sequence counter = column.identity().counter();
        boolean rising = counter.increment() > 0;
        String furthest = (rising ? "max(" : "min(") + Sql.quote(column.name()) + ")";
        Queries.execute(
            connection,
            ("SELECT setval(" + Sql.string(counter.name().quoted()) + ", " + furthest + ")")
                + (" FROM " + table.quoted())
                + (" HAVING " + furthest + (rising ? " >= " : " <= ") + counter.next()));
      }
    }
  }
}
