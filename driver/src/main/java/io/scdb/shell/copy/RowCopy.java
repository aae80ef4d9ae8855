package io.scdb.shell.copy;

import io.scdb.shell.console.Console;
import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Printable;
import io.scdb.shell.console.Progress;
import io.scdb.shell.database.Batch;
import io.scdb.shell.database.Queries;
import io.scdb.shell.schema.Column;
import io.scdb.shell.schema.Spelling;
import io.scdb.shell.schema.Table;
import java.io.Closeable;
import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Copies the rows of one table, and counts them on both sides. */
final class RowCopy {
  private final Copy.Side source;
  private final Copy.Side target;
  private final Table table;
  private final List<Column> columns;
  private final Console console;

  RowCopy(Copy.Side source, Copy.Side target, Table table, Console console) {
    this.source = source;
    this.target = target;
    this.table = table;
    this.columns = table.storedColumns();
    this.console = console;
  }

  long run() throws SQLException, IOException {
    Spelling sql = target.dialect().spelling();
    String from = source.dialect().sourceName(table.name());
    long expected = Queries.count(source.connection(), from);
    try (Progress progress = console.progress("Copying " + table.name(), expected);
        Statement select = source.connection().createStatement();
        PreparedStatement insert =
            target.connection().prepareStatement(sql.insert(table.name(), columns))) {
      // A server sends whole values, so few rows must be in flight where they may be large.
      boolean heavy = columns.stream().anyMatch(column -> column.type().isBinary());
      select.setFetchSize(heavy ? Copy.FETCH_SIZE / 20 : Copy.FETCH_SIZE);
      ResultSet rows = select.executeQuery(table.select(from));
      Batch batch =
          new Batch(insert, number -> "table " + table.name() + ", at or after row " + number);
      for (long number = 1; rows.next(); number++) {
        batch.add(number, bind(rows, insert, number));
        progress.advance(1);
      }
      batch.flush();
    }
    long arrived = Queries.count(target.connection(), sql.name(table.name()));
    if (arrived != expected) {
      throw new Failure(
          "table " + table.name() + " has " + expected + " rows, but " + arrived + " arrived");
    }
    console.print(Printable.line(table.name() + ": " + Printable.count(arrived, "row")));
    return arrived;
  }

  /** Returns the row's rough size. One with a stream is so large that it is sent at once. */
  private long bind(ResultSet row, PreparedStatement insert, long number) throws IOException {
    long size = 0;
    for (int position = 1; position <= columns.size(); position++) {
      Column column = columns.get(position - 1);
      try {
        Object value = source.dialect().get(row, position, column.type());
        if (value == null) {
          insert.setObject(position, null);
        } else {
          target.dialect().set(insert, position, value, column.type());
          size += size(value);
        }
      } catch (SQLException e) {
        throw new Failure(
            "table " + table.name() + ", row " + number + ", column " + column.name(), e);
      }
    }
    return size;
  }

  private static int size(Object value) {
    if (value instanceof String text) {
      return text.length();
    } else if (value instanceof byte[] bytes) {
      return bytes.length;
    }
    return value instanceof Closeable ? Integer.MAX_VALUE : Long.BYTES;
  }
}
