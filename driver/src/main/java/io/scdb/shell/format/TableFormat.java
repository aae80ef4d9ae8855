package io.scdb.shell.format;

import io.scdb.shell.console.Printable;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Draws a result in a box. A later page of rows that needs wider columns gets a new box. On a
 * screen, long text wraps; with too many columns for that, each row is listed a column a line.
 */
final class TableFormat {
  private static final int NARROWEST_WRAPPED = 20;

  private final Cells cells;
  private final Writer out;
  private final int screenWidth;
  private final List<String> labels;

  /** The widths of the open box, or null if none is open. */
  private int @Nullable [] box;

  TableFormat(Cells cells, Writer out, int screenWidth) {
    this.cells = cells;
    this.out = out;
    this.screenWidth = screenWidth;
    this.labels = cells.labels().stream().map(Printable::line).toList();
  }

  void write() throws SQLException, IOException {
    int[] needed = labels.stream().mapToInt(Printable::width).toArray();
    Page page;
    do {
      page = Page.read(cells, UnaryOperator.identity());
      page.widen(needed);
      int[] widths = fit(needed);
      if (widths == null) {
        closeBox();
        list(page);
      } else {
        openBox(widths);
        for (List<String> row : page.rows()) {
          row(row, widths);
        }
      }
      out.flush();
    } while (!page.last());
    closeBox();
  }

  /** Narrows the widest text columns until the box fits the screen. Returns null if it cannot. */
  private int @Nullable [] fit(int[] needed) {
    int[] widths = needed.clone();
    int excess = Arrays.stream(widths).sum() + 3 * widths.length + 1 - screenWidth;
    for (; screenWidth > 0 && excess > 0; excess--) {
      int widest = -1;
      for (int column = 0; column < widths.length; column++) {
        if (cells.kind(column).isUnbounded()
            && widths[column] > (widest < 0 ? NARROWEST_WRAPPED : widths[widest])) {
          widest = column;
        }
      }
      if (widest < 0) {
        return null;
      }
      widths[widest]--;
    }
    return widths;
  }

  private void openBox(int[] widths) throws IOException {
    if (!Arrays.equals(box, widths)) {
      closeBox();
      box = widths;
      rule(widths, "┌", "┬", "┐");
      row(labels, widths);
      rule(widths, "├", "┼", "┤");
    }
  }

  private void closeBox() throws IOException {
    if (box != null) {
      rule(box, "└", "┴", "┘");
      box = null;
    }
  }

  private void rule(int[] widths, String left, String middle, String right) throws IOException {
    for (int column = 0; column < widths.length; column++) {
      out.append(column == 0 ? left : middle).append("─".repeat(widths[column] + 2));
    }
    out.append(right).append('\n');
  }

  private void row(List<String> values, int[] widths) throws IOException {
    List<List<String>> wrapped = new ArrayList<>(widths.length);
    int height = 1;
    for (int column = 0; column < widths.length; column++) {
      wrapped.add(wrap(values.get(column), widths[column]));
      height = Math.max(height, wrapped.get(column).size());
    }
    for (int line = 0; line < height; line++) {
      for (int column = 0; column < widths.length; column++) {
        List<String> lines = wrapped.get(column);
        String text = line < lines.size() ? lines.get(line) : "";
        boolean number = cells.kind(column) == ValueKind.NUMBER;
        out.append("│ ").append(Page.pad(text, widths[column], number)).append(' ');
      }
      out.append("│\n");
    }
  }

  /** Breaks after a space where there is one. */
  private static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>(1);
    int start = 0;
    int end = 0;
    int used = 0;
    while (end < text.length()) {
      int codePoint = text.codePointAt(end);
      used += Printable.width(codePoint);
      if (used > width) {
        int space = text.lastIndexOf(' ', end - 1);
        end = space > start ? space + 1 : end;
        lines.add(text.substring(start, end));
        start = end;
        used = 0;
      } else {
        end += Character.charCount(codePoint);
      }
    }
    lines.add(text.substring(start));
    return lines;
  }

  private void list(Page page) throws IOException {
    int labelWidth = labels.stream().mapToInt(Printable::width).max().orElse(0);
    long number = cells.count() - page.rows().size();
    for (List<String> row : page.rows()) {
      out.append("── row ").append(Long.toString(++number)).append(" ──\n");
      for (int column = 0; column < row.size(); column++) {
        out.append(Page.pad(labels.get(column), labelWidth, false));
        out.append(" │ ").append(row.get(column)).append('\n');
      }
    }
  }
}
