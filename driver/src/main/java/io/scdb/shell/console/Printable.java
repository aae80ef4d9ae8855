package io.scdb.shell.console;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jline.utils.WCWidth;

/** Turns any text into text that cannot steer a terminal, and measures it. */
public final class Printable {
  private static final int LONGEST_EXCERPT = 40;
  private static final List<String> UNITS = List.of("KB", "MB", "GB", "TB");

  private Printable() {}

  /** Whether a character moves the cursor, starts a sequence or turns the text's direction. */
  public static boolean isControl(char character) {
    return Character.isISOControl(character)
        || (character >= 0x2028 && character <= 0x202E)
        || (character >= 0x2066 && character <= 0x2069);
  }

  /** Spells out every control character, line ends included. */
  public static String line(String text) {
    int first = 0;
    while (first < text.length() && !isControl(text.charAt(first))) {
      first++;
    }
    if (first == text.length()) {
      return text;
    }
    StringBuilder safe = new StringBuilder().append(text, 0, first);
    for (int i = first; i < text.length(); i++) {
      char character = text.charAt(i);
      safe.append(isControl(character) ? escape(character) : String.valueOf(character));
    }
    return safe.toString();
  }

  static String escape(char character) {
    return switch (character) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default ->
          character <= 0xFF
              ? "\\x" + HexFormat.of().toHexDigits((byte) character)
              : "\\u" + HexFormat.of().toHexDigits(character);
    };
  }

  /** Quotes the start of a value for a message. */
  public static String excerpt(String text) {
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_EXCERPT;
    String start = cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_EXCERPT)) : text;
    return '"' + line(start) + (cut ? "...\"" : "\"");
  }

  /** Counts the cells that a text without control characters takes on a terminal. */
  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      width += width(codePoint);
      i += Character.charCount(codePoint);
    }
    return width;
  }

  public static int width(int codePoint) {
    return codePoint < 0x7F ? 1 : Math.max(0, WCWidth.wcwidth(codePoint));
  }

  /** Words a number of things, as in "1 row" and "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Words a number of bytes, as in "31.3 KB". */
  public static String size(long bytes) {
    if (bytes < 1024) {
      return count(bytes, "byte");
    }
    int unit = Math.min((63 - Long.numberOfLeadingZeros(bytes)) / 10, UNITS.size());
    return String.format(Locale.ROOT, "%.1f %s", bytes / Math.pow(1024, unit), UNITS.get(unit - 1));
  }
}
