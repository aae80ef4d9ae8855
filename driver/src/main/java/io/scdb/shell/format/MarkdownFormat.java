package io.scdb.shell.format;

import io.scdb.shell.console.Printable;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a Markdown table, in which no value becomes markup. */
final class MarkdownFormat {
  /** An underscore inside a word is no markup, and names are full of those. */
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*\\[\\]<&|~]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])");

  private static final int NARROWEST = 3;

  private final Cells cells;
  private final Writer out;

  MarkdownFormat(Cells cells, Writer out) {
    this.cells = cells;
    this.out = out;
  }

  void write() throws SQLException, IOException {
    List<String> labels = cells.labels().stream().map(Printable::line).map(this::escape).toList();
    int[] widths =
        labels.stream().mapToInt(label -> Math.max(NARROWEST, Printable.width(label))).toArray();
    Page page = Page.read(cells, this::escape);
    page.widen(widths);
    row(labels, widths);
    for (int column = 0; column < widths.length; column++) {
      out.append("| ").append("-".repeat(widths[column] - 1));
      out.append(cells.kind(column) == ValueKind.NUMBER ? ": " : "- ");
    }
    out.append("|\n");
    while (true) {
      for (List<String> row : page.rows()) {
        row(row, widths);
      }
      if (page.last()) {
        return;
      }
      page = Page.read(cells, this::escape);
    }
  }

  private String escape(String text) {
    return MARKUP.matcher(text).replaceAll("\\\\$0");
  }

  private void row(List<String> values, int[] widths) throws IOException {
    for (int column = 0; column < widths.length; column++) {
      boolean number = cells.kind(column) == ValueKind.NUMBER;
      out.append("| ").append(Page.pad(values.get(column), widths[column], number)).append(' ');
    }
    out.append("|\n");
  }
}
