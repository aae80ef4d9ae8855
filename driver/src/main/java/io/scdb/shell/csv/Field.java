package io.scdb.shell.csv;

import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Printable;
import io.scdb.shell.format.Formulas;
import io.scdb.shell.schema.Column;
import io.scdb.shell.schema.ColumnType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One column of a file. It first sees all its values, and keeps the readings that fit every one.
 * Then it is settled on one reading and a column of the table, and converts each value.
 */
final class Field {
  /** What stands for "no value" among numbers and dates. Among texts it is text. */
  private static final Set<String> NULL_MARKS =
      Set.of("NULL", "null", "\\N", "NA", "N/A", "n/a", "#N/A", "NaN");

  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");
  private static final int FAST_DIGITS = 18;

  /** So many values tell whether a column of text was meant to hold numbers or dates. */
  private static final int VALUES_JUDGED = 200;

  /** Digits among the marks of numbers and dates, with at most a short unit. */
  private static final Pattern FIGURES =
      Pattern.compile(
          "[-+(\\p{Sc} ]{0,3}\\p{Nd}[-\\p{Nd}.,/: \\uFF0E]{0,40}[\\p{Sc}%)\\p{L}]{0,3}");

  private final String file;
  private final int index;
  private final String name;
  private final CsvOptions options;
  private final @Nullable Column existing;
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private long values;
  private int judged;
  private int figures;

  /** Why the column is text, if it is not plain to see. */
  private @Nullable String textCause;

  private @Nullable String firstValue;
  private @Nullable String nullMark;
  private @Nullable Reading chosen;
  private Column column;

  /** Takes the column that the values go to, or null if it is to be created. */
  Field(String file, int index, String name, @Nullable Column existing, CsvOptions options) {
    this.file = file;
    this.index = index;
    this.name = name;
    this.options = options;
    this.existing = existing;
    this.column = existing == null ? Column.plain(name, ColumnType.TEXT) : existing;
    ColumnType.Kind kind = column.type().kind();
    boolean open =
        existing == null
            && options.textColumns.stream()
                .noneMatch(it -> Headers.key(it).equals(Headers.key(name)));
    if (open || kind == ColumnType.Kind.BOOLEAN) {
      candidates.add(new Candidate(open ? Truth.WORDS : Truth.ANY));
    }
    if (open || column.type().isNumber()) {
      offer(options.decimal, DecimalMark.values());
    }
    if (open || kind == ColumnType.Kind.DATE || kind.name().startsWith("TIMESTAMP")) {
      offer(options.dateOrder, DateOrder.values());
    }
  }

  private void offer(@Nullable Reading given, Reading[] all) {
    for (Reading reading : given == null ? all : new Reading[] {given}) {
      candidates.add(new Candidate(reading));
    }
  }

  int index() {
    return index;
  }

  Column column() {
    return column;
  }

  List<String> notes() {
    return notes;
  }

  boolean isNewAndEmpty() {
    return existing == null && judged == 0;
  }

  void see(Row row) {
    if (candidates.isEmpty() && judged == VALUES_JUDGED) {
      return;
    }
    String text = row.text(index);
    if (text.isEmpty() || text.equals(options.nullText)) {
      return;
    }
    if (judged < VALUES_JUDGED) {
      judged++;
      figures += FIGURES.matcher(text).matches() ? 1 : 0;
    }
    if (isNullMark(text)) {
      nullMark = text;
    } else if (!candidates.isEmpty() && !isNotFinite(text)) {
      narrow(text, row.line());
    }
  }

  private boolean isNotFinite(String text) {
    return column.type().isFloating() && NOT_FINITE.contains(text);
  }

  private boolean isNullMark(String text) {
    return NULL_MARKS.contains(text) && (existing == null || !isNotFinite(text));
  }

  private void narrow(String text, long line) {
    boolean hadDates = candidates.get(candidates.size() - 1).reading instanceof DateOrder;
    // After the first value all candidates are of one kind, and most values read alike in them.
    boolean alike = values > 0 && readsAlike(text, hadDates);
    Object value = null;
    for (int i = candidates.size() - 1; i >= 0; i--) {
      Candidate candidate = candidates.get(i);
      if (!alike || value == null) {
        value = isPlausible(candidate.reading, text) ? candidate.reading.read(text) : null;
      }
      if (!candidate.accept(value)) {
        candidates.remove(i);
      }
    }
    for (int i = 1; i < candidates.size() && !alike; i++) {
      for (int j = 0; j < i; j++) {
        candidates.get(i).compare(candidates.get(j), text, line);
      }
    }
    if (!candidates.isEmpty()) {
      firstValue = values++ == 0 ? text : firstValue;
    } else if (existing != null) {
      String what = existing.type().isNumber() ? "a number" : hadDates ? "a date" : "true or false";
      String like = firstValue == null ? "" : " like " + Printable.excerpt(firstValue) + " above";
      throw failure(line, Printable.excerpt(text) + " is not " + what + like);
    } else if (!DecimalMark.looksLikeCode(text) || DecimalMark.POINT.read(text) == null) {
      textCause = Printable.excerpt(text) + " in line " + line;
    }
  }

  /** Whether it is a date that starts with its year, or a number with neither point nor comma. */
  private static boolean readsAlike(String text, boolean date) {
    return date
        ? DecimalMark.afterDigits(text, 0) == 4
        : text.indexOf('.') < 0 && text.indexOf(',') < 0;
  }

  private boolean isPlausible(Reading reading, String text) {
    if (reading instanceof DateOrder order) {
      return options.dateOrder != null || order.isUsualFor(text);
    }
    return existing != null
        || !(reading instanceof DecimalMark)
        || !DecimalMark.looksLikeCode(text);
  }

  /** The reading that this column proves the file to use, if it does. */
  @Nullable Reading proven() {
    return values > 0 && candidates.size() == 1 ? candidates.get(0).reading : null;
  }

  /**
   * Picks a reading, and for a new column a type.
   *
   * @param proven what the file's columns prove
   */
  void settle(Set<Reading> proven, char delimiter) {
    if (textCause != null && figures * 2 >= judged) {
      notes.add(name + " is text because of " + textCause);
    }
    if (candidates.isEmpty() || (values == 0 && existing == null)) {
      return;
    }
    Candidate winner = choose(proven, delimiter);
    chosen = winner.reading;
    if (existing == null) {
      column = Column.plain(name, winner.type());
    }
    if (nullMark != null) {
      notes.add(Printable.excerpt(nullMark) + " in " + name + " is read as NULL");
    }
    if (chosen instanceof DateOrder && firstValue != null && DateText.hasShortYear(firstValue)) {
      int first = DateText.FIRST_SHORT_YEAR;
      notes.add("the two-digit years in " + name + " are read as " + first + " to " + (first + 99));
    }
  }

  private Candidate choose(Set<Reading> proven, char delimiter) {
    Doubt doubt = null;
    for (int i = 1; i < candidates.size(); i++) {
      for (int j = 0; j < i && doubt == null; j++) {
        doubt = candidates.get(i).doubts.get(candidates.get(j).reading);
      }
    }
    List<Candidate> backed = candidates.stream().filter(it -> proven.contains(it.reading)).toList();
    Candidate first = candidates.get(0);
    if (backed.size() == 1) {
      return backed.get(0);
    } else if (doubt == null) {
      return first;
    } else if (first.reading == DecimalMark.POINT && delimiter == ',' && doubt.text.contains(".")) {
      // Where commas part the fields, 1.234 is what it seems.
      return first;
    }
    StringJoiner flags = new StringJoiner(" or ");
    boolean dates = first.reading instanceof DateOrder;
    for (Candidate candidate : candidates) {
      Object value = candidate.reading.read(doubt.text);
      String flag = candidate.reading.toString().toLowerCase(Locale.ROOT);
      flags.add((dates ? "--date-order " : "--decimal ") + flag + " for " + value);
    }
    throw failure(doubt.line, Printable.excerpt(doubt.text) + " is ambiguous; say " + flags);
  }

  /**
   * Returns the value to store.
   *
   * @param quotesMeanText whether {@code ""} is the empty text, as it is unless all is in quotes
   */
  @Nullable Object convert(Row row, boolean quotesMeanText) {
    String text = row.text(index);
    if (text.equals(options.nullText)) {
      return null;
    } else if (column.type().isText()) {
      String whole = index < row.fields().size() ? row.fields().get(index) : null;
      if (whole == null || (whole.isEmpty() && !quotesMeanText && column.nullable())) {
        return null;
      }
      return options.raw ? whole : Formulas.unguard(whole);
    } else if (text.isEmpty() || (chosen != null && isNullMark(text))) {
      return null;
    }
    Object value = chosen == null ? null : chosen.read(text);
    if (value == null) {
      return text;
    } else if (existing != null && wouldChange(value, column.type())) {
      throw failure(
          row.line(), Printable.excerpt(text) + " does not fit the type " + column.type());
    }
    return value;
  }

  /** The database would round such a value, or drop a part of it, without a word. */
  private static boolean wouldChange(Object value, ColumnType type) {
    if (value instanceof Long number) {
      return type.isInteger() && (number > type.maximum() || number < -type.maximum() - 1);
    } else if (value instanceof Number) {
      boolean fixed = type.isInteger() || type.size() != ColumnType.NONE;
      return fixed && new BigDecimal(value.toString()).stripTrailingZeros().scale() > type.scale();
    } else if (value instanceof LocalDateTime moment) {
      return type.kind() == ColumnType.Kind.DATE
          && !moment.toLocalTime().equals(LocalTime.MIDNIGHT);
    }
    return value instanceof OffsetDateTime && type.kind() != ColumnType.Kind.TIMESTAMPTZ;
  }

  Failure failure(long line, String problem) {
    return new Failure(
        file + ", line " + line + ", column " + (index + 1) + " (" + name + "): " + problem);
  }

  /** A value that two readings understand differently. */
  private record Doubt(String text, long line) {}

  /** A reading that has fitted every value so far, and what it has found in them. */
  private static final class Candidate {
    private final Reading reading;
    private final Map<Reading, Doubt> doubts = new HashMap<>();
    private Object last = "";
    private int wholeDigits = 1;
    private int scale = -1;
    private boolean floating;
    private boolean timed;
    private boolean nanoseconds;
    private boolean zoned;
    private boolean local;

    Candidate(Reading reading) {
      this.reading = reading;
    }

    boolean accept(@Nullable Object value) {
      if (value == null) {
        return false;
      }
      last = value;
      if (value instanceof Long number) {
        wholeDigits = Math.max(wholeDigits, BigDecimal.valueOf(number).precision());
      } else if (value instanceof BigDecimal number) {
        wholeDigits = Math.max(wholeDigits, number.precision() - number.scale());
        scale = Math.max(scale, number.scale());
      } else if (value instanceof Temporal moment && !(value instanceof LocalDate)) {
        timed = true;
        zoned |= value instanceof OffsetDateTime;
        nanoseconds |= moment.get(ChronoField.NANO_OF_SECOND) % 1000 != 0;
      }
      floating |= value instanceof Double;
      local |= !(value instanceof OffsetDateTime);
      return true;
    }

    void compare(Candidate other, String text, long line) {
      if (!last.equals(other.last)) {
        doubts.putIfAbsent(other.reading, new Doubt(text, line));
      }
    }

    ColumnType type() {
      int fraction = nanoseconds ? ColumnType.NANOSECOND_DIGITS : ColumnType.NONE;
      if (reading instanceof Truth) {
        return ColumnType.of(ColumnType.Kind.BOOLEAN);
      } else if (zoned) {
        // Times with and without a zone have no type in common.
        return local ? ColumnType.TEXT : ColumnType.of(ColumnType.Kind.TIMESTAMPTZ, fraction);
      } else if (timed) {
        return ColumnType.of(ColumnType.Kind.TIMESTAMP, fraction);
      } else if (reading instanceof DateOrder) {
        return ColumnType.of(ColumnType.Kind.DATE);
      } else if (floating) {
        return ColumnType.of(ColumnType.Kind.DOUBLE);
      } else if (scale < 0) {
        return ColumnType.of(ColumnType.Kind.BIGINT);
      }
      return wholeDigits + scale <= FAST_DIGITS
          ? new ColumnType(ColumnType.Kind.DECIMAL, FAST_DIGITS, scale)
          : ColumnType.of(ColumnType.Kind.DECIMAL);
    }
  }
}
