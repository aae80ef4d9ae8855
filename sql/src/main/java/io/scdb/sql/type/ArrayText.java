package io.scdb.sql.type;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's text form of an array of one dimension, such as <code>{a,"b c",NULL}</code>. */
public final class ArrayText {
  private ArrayText() {}

  /** Returns the elements, with null for each NULL that is not in quotes. */
  public static List<@Nullable String> elements(String array) {
    String text = array.strip();
    if (!text.startsWith("{") || !text.endsWith("}")) {
      throw malformed(array);
    }
    List<@Nullable String> elements = new ArrayList<>();
    if (text.substring(1, text.length() - 1).isBlank()) {
      return elements;
    }
    StringBuilder element = new StringBuilder();
    int kept = 0;
    boolean inQuotes = false;
    boolean literal = false;
    for (int at = 1; at < text.length(); at++) {
      char symbol = text.charAt(at);
      boolean last = at == text.length() - 1;
      if (symbol == '"') {
        inQuotes = !inQuotes;
        literal = true;
      } else if (!inQuotes && (symbol == ',' || last) && (kept > 0 || literal)) {
        String value = element.substring(0, kept);
        elements.add(!literal && value.equalsIgnoreCase("null") ? null : value);
        element.setLength(0);
        kept = 0;
        literal = false;
      } else if (last
          || (!inQuotes && "{},".indexOf(symbol) >= 0)
          || (symbol == '\\' && at == text.length() - 2)) {
        throw malformed(array);
      } else if (inQuotes || !Character.isWhitespace(symbol)) {
        literal |= symbol == '\\';
        kept = element.append(symbol == '\\' ? text.charAt(++at) : symbol).length();
      } else if (kept > 0) {
        element.append(symbol);
      }
    }
    return elements;
  }

  private static SqlError malformed(String array) {
    return new SqlError(
        SqlState.INVALID_TEXT_REPRESENTATION,
        "write a path or a list as {a,b}, not as " + Texts.excerpt(array));
  }
}
