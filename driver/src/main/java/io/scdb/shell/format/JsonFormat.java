package io.scdb.shell.format;

import io.scdb.shell.console.Printable;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes a JSON array with an object a row, each on a line of its own. */
final class JsonFormat {
  private static final int LONGEST_LOADED = 1 << 16;

  private final Cells cells;
  private final Writer out;

  JsonFormat(Cells cells, Writer out) {
    this.cells = cells;
    this.out = out;
  }

  void write() throws SQLException, IOException {
    List<String> keys = keys();
    out.write('[');
    while (cells.next()) {
      out.write(cells.count() == 1 ? "\n{" : ",\n{");
      for (int column = 0; column < cells.width(); column++) {
        out.write(column == 0 ? "\"" : ",\"");
        escape(keys.get(column));
        out.write("\":");
        value(column);
      }
      out.write('}');
    }
    out.write(cells.count() == 0 ? "]\n" : "\n]\n");
  }

  /** Readers keep one value of a repeated key, so repeats are numbered. */
  private List<String> keys() {
    Set<String> keys = new LinkedHashSet<>();
    for (String label : cells.labels()) {
      String key = label;
      for (int number = 2; !keys.add(key); number++) {
        key = label + "_" + number;
      }
    }
    return List.copyOf(keys);
  }

  private void value(int column) throws SQLException, IOException {
    String start = cells.start(column, LONGEST_LOADED);
    if (start == null) {
      out.write("null");
      return;
    }
    ValueKind kind = cells.kind(column);
    // JSON has no numbers for NaN and the infinities.
    boolean bare =
        kind == ValueKind.JSON
            || kind == ValueKind.BOOLEAN
            || (kind == ValueKind.NUMBER && Character.isDigit(start.charAt(start.length() - 1)));
    Cells.Sink sink = bare ? out::write : this::escape;
    out.write(bare ? "" : "\"");
    if (start.length() > LONGEST_LOADED && kind.isUnbounded()) {
      cells.stream(column, sink);
    } else {
      sink.accept(start);
    }
    out.write(bare ? "" : "\"");
  }

  private void escape(String text) throws IOException {
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character == '"' || character == '\\' || Printable.isControl(character)) {
        out.write(text, start, i - start);
        out.write(
            switch (character) {
              case '"', '\\' -> "\\" + character;
              case '\n' -> "\\n";
              case '\r' -> "\\r";
              case '\t' -> "\\t";
              default -> "\\u" + HexFormat.of().toHexDigits(character);
            });
        start = i + 1;
      }
    }
    out.write(text, start, text.length() - start);
  }
}
