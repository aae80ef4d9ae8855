package io.scdb.shell.csv;

import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Printable;
import io.scdb.shell.schema.Column;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file is laid out, as its start shows.
 *
 * @param padded whether spaces stand around quotes
 * @param header the row with the names, or null if there is none
 * @param titles the rows above the header
 * @param width the number of columns
 */
record Layout(char delimiter, boolean padded, @Nullable Row header, List<Row> titles, int width) {
  static final int MOST_FIELDS = 20_000;

  private static final String DELIMITERS = "\t;,|";
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?\\R");
  private static final int SAMPLE_ROWS = 200;
  private static final int MOST_TITLES = 20;
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  /**
   * Finds the layout.
   *
   * @param sample whole lines from the file's start
   * @param known the columns of the table, if it exists
   */
  static Layout of(String sample, String name, CsvOptions options, List<Column> known) {
    List<Guess> guesses = new ArrayList<>();
    for (char delimiter : delimiters(sample, options).toCharArray()) {
      guesses.add(new Guess(sample, name, delimiter, options, known));
    }
    // Of equal guesses the first wins: a comma is likelier than a tab or a semicolon to be data.
    Guess best = Collections.max(guesses, Comparator.comparingInt(Guess::score));
    return best.layout();
  }

  private static String delimiters(String sample, CsvOptions options) {
    String given = options.delimiter;
    if (given == null) {
      Matcher declared = DECLARED.matcher(sample);
      return declared.lookingAt() && !declared.group(1).equals("\"")
          ? declared.group(1)
          : DELIMITERS;
    } else if (given.equalsIgnoreCase("tab") || given.equals("\\t")) {
      return "\t";
    } else if (given.length() != 1 || "\"\r\n".contains(given)) {
      throw new Failure("--delimiter takes \"tab\", or one character that is not a quote");
    }
    return given;
  }

  long firstDataLine() {
    return header == null ? 1 : header.line() + 1;
  }

  private static boolean isValue(String text) {
    return (DecimalMark.POINT.read(text) != null && !YEAR.matcher(text).matches())
        || (DecimalMark.COMMA.read(text) instanceof BigDecimal)
        || Stream.of(DateOrder.values()).anyMatch(order -> order.read(text) != null);
  }

  /** The sample as one delimiter would cut it. */
  private static final class Guess {
    private final String name;
    private final char delimiter;
    private final boolean padded;
    private final CsvOptions options;
    private final List<Column> known;
    private final List<Row> rows = new ArrayList<>();
    private @Nullable Failure failure;
    private final int headerIndex;

    Guess(String sample, String name, char delimiter, CsvOptions options, List<Column> known) {
      this.name = name;
      this.delimiter = delimiter;
      this.options = options;
      this.known = known;
      this.padded =
          delimiter != ' '
              && delimiter != '\t'
              && (sample.contains(delimiter + " \"") || sample.contains("\" " + delimiter));
      Rows reader = new Rows(new StringReader(sample), name, delimiter, padded, false);
      try {
        for (Row row; rows.size() < SAMPLE_ROWS && (row = reader.next()) != null; ) {
          boolean above = options.headerLine != null && row.line() < options.headerLine;
          if (!above && (row.line() > 1 || !DECLARED.matcher(sample).lookingAt())) {
            rows.add(row);
          }
        }
      } catch (Failure e) {
        // The sample may end inside quotes. If the file is wrong, reading all of it will say so.
        failure = e;
      }
      this.headerIndex = options.headerLine != null || options.noHeader ? 0 : findHeader();
    }

    /** Rates a guess by the rows that have as many fields as the header, and then by width. */
    int score() {
      if (rows.isEmpty()) {
        return -1;
      }
      Row header = rows.get(headerIndex);
      int width = header.fields().size();
      if (width == 1) {
        // One column: best is a delimiter that is in no row at all.
        return rows.stream().allMatch(row -> row.fields().size() == 1) ? 1 : 0;
      }
      long fitting = rows.stream().filter(row -> row.fields().size() == width).count();
      boolean commaInData = delimiter == ',' && hasOtherDelimiter(header);
      return (int) fitting * 2 * MOST_FIELDS + (commaInData ? 1 : width);
    }

    private static boolean hasOtherDelimiter(Row header) {
      return !header.allQuoted()
          && header.filled().stream().anyMatch(text -> text.contains(";") || text.contains("\t"));
    }

    private int findHeader() {
      int limit = Math.min(rows.size(), MOST_TITLES + 1);
      for (int index = 0; index < limit && !known.isEmpty(); index++) {
        List<String> filled = rows.get(index).filled();
        if (filled.size() >= usualExtent() - 1
            && filled.stream().allMatch(text -> Headers.find(text, known) != null)) {
          return index;
        }
      }
      int index = 0;
      while (index < limit - 1 && mayBeTitle(index)) {
        index++;
      }
      return index > 0 && looksLikeHeader(rows.get(index)) ? index : 0;
    }

    /** The most common number of fields up to the last filled one; of equals, the greatest. */
    private int usualExtent() {
      Map<Integer, Long> counts =
          rows.stream().collect(Collectors.groupingBy(Row::extent, Collectors.counting()));
      Comparator<Map.Entry<Integer, Long>> byCount = Map.Entry.comparingByValue();
      return Collections.max(counts.entrySet(), byCount.thenComparing(Map.Entry.comparingByKey()))
          .getKey();
    }

    /** A title is narrower than the table: by far, or with a blank line below it. */
    private boolean mayBeTitle(int index) {
      Row row = rows.get(index);
      int width =
          rows.stream().skip(index + 1L).limit(MOST_TITLES).mapToInt(Row::extent).max().orElse(0);
      boolean apart = rows.get(index + 1).line() > row.line() + 1;
      boolean unpadded = row.fields().size() < width;
      boolean indexed = row.text(0).isEmpty() && row.filled().size() == width - 1;
      return !indexed
          && row.filled().size() < width
          && (row.filled().size() * 2 <= width
              || (apart && row.extent() < width)
              || row.text(0).startsWith("#")
              || (unpadded && row.filled().stream().anyMatch(Layout::isValue)))
          && (row.fields().size() <= width || row.extent() == 1 || apart);
    }

    private static boolean looksLikeHeader(Row row) {
      List<String> filled = row.filled();
      return filled.stream().noneMatch(Layout::isValue) && filled.size() >= row.extent() - 1;
    }

    Layout layout() {
      if (rows.isEmpty()) {
        throw failure != null ? failure : new Failure(name + " holds no rows");
      }
      Row first = rows.get(headerIndex);
      if (options.noHeader) {
        return new Layout(delimiter, padded, null, List.of(), first.fields().size());
      }
      if (options.headerLine == null) {
        refuseValues(first);
      }
      return new Layout(
          delimiter, padded, first, rows.subList(0, headerIndex), first.fields().size());
    }

    private void refuseValues(Row header) {
      for (String text : header.filled()) {
        if (isValue(text) && Headers.find(text, known) == null) {
          throw new Failure(
              (name + ", line " + header.line() + ": " + Printable.excerpt(text))
                  + " looks like a value, not like a column's name; say --no-header, or"
                  + (" --header-line " + header.line() + " if this line is the header"));
        }
      }
    }
  }
}
