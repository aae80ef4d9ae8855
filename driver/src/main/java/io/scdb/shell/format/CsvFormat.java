package io.scdb.shell.format;

import io.scdb.shell.text.Spaces;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;

/**
 * Writes CSV with a header. NULL is an empty field and the empty text is {@code ""}. The CSV
 * library takes a field only as a whole, which a value of any size cannot be.
 */
public final class CsvFormat {
  private static final int LONGEST_LOADED = 1 << 16;

  /** Semicolons and tabs too, since a spreadsheet may split there and find a formula behind. */
  private static final String NEED_QUOTES = ",\"\n\r;\t";

  private final Cells cells;
  private final Writer out;
  private final boolean raw;

  /** With {@code raw}, text that starts like a formula is written as it is. */
  public CsvFormat(Cells cells, Writer out, boolean raw) {
    this.cells = cells;
    this.out = out;
    this.raw = raw;
  }

  public void write() throws SQLException, IOException {
    for (int column = 0; column < cells.width(); column++) {
      out.write(column == 0 ? "" : ",");
      field(cells.labels().get(column), true);
    }
    out.write('\n');
    while (cells.next()) {
      for (int column = 0; column < cells.width(); column++) {
        out.write(column == 0 ? "" : ",");
        value(column);
      }
      out.write('\n');
    }
  }

  private void value(int column) throws SQLException, IOException {
    String start = cells.start(column, LONGEST_LOADED);
    boolean text = cells.kind(column) == ValueKind.TEXT;
    if (start == null) {
      return;
    } else if (start.length() <= LONGEST_LOADED || !cells.kind(column).isUnbounded()) {
      field(start, text);
      return;
    }
    out.append('"').append(guard(start, text));
    cells.stream(column, piece -> out.write(piece.replace("\"", "\"\"")));
    out.write('"');
  }

  private void field(String value, boolean text) throws IOException {
    if (needsQuotes(value)) {
      out.append('"').append(guard(value, text)).append(value.replace("\"", "\"\"")).append('"');
    } else {
      out.append(guard(value, text)).append(value);
    }
  }

  private String guard(String start, boolean text) {
    return text && !raw && Formulas.needsGuard(start) ? "'" : "";
  }

  private static boolean needsQuotes(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (NEED_QUOTES.indexOf(value.charAt(i)) >= 0) {
        return true;
      }
    }
    return value.isEmpty() || Spaces.trim(value).length() < value.length();
  }
}
