package io.scdb.shell.format;

import io.scdb.shell.console.Printable;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** As many rows as are held at once to line them up, in the form that a person reads. */
record Page(List<List<String>> rows, boolean last) {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_CHARACTERS = 1 << 20;

  static Page read(Cells cells, UnaryOperator<String> escape) throws SQLException, IOException {
    List<List<String>> rows = new ArrayList<>();
    int characters = 0;
    while (rows.size() < MOST_ROWS && characters < MOST_CHARACTERS) {
      if (!cells.next()) {
        return new Page(rows, true);
      }
      List<String> row = new ArrayList<>(cells.width());
      for (int column = 0; column < cells.width(); column++) {
        String text = escape.apply(cells.shown(column));
        characters += text.length() + 1;
        row.add(text);
      }
      rows.add(row);
    }
    return new Page(rows, false);
  }

  /** Raises each width to that of the column's widest value. */
  void widen(int[] widths) {
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], Printable.width(row.get(column)));
      }
    }
  }

  static String pad(String text, int width, boolean toRight) {
    String space = " ".repeat(Math.max(0, width - Printable.width(text)));
    return toRight ? space + text : text + space;
  }
}
