package io.scdb.jdbc.internal.statement;

import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.DollarQuotes;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;

/** Translates JDBC's escapes, such as {@code {d '2024-01-31'}}, into SQL. */
public final class Escapes {
  private static final int DEEPEST_NESTING = 100;

  private final String sql;
  private int position;

  private Escapes(String sql) {
    this.sql = sql;
  }

  public static String translate(String sql) throws SQLException {
    return sql.indexOf('{') < 0 ? sql : new Escapes(sql).copyUntil("", 0);
  }

  /** Translates up to the first of some characters that is outside quotes and parentheses. */
  private String copyUntil(String ends, int depth) throws SQLException {
    StringBuilder out = new StringBuilder();
    int parentheses = 0;
    while (position < sql.length()) {
      char next = sql.charAt(position);
      if (parentheses == 0 && ends.indexOf(next) >= 0) {
        return out.toString();
      } else if (next == '{') {
        out.append(escape(depth + 1));
      } else {
        parentheses += next == '(' ? 1 : next == ')' ? -1 : 0;
        int start = position;
        position = endOfToken();
        out.append(sql, start, position);
      }
    }
    if (depth > 0) {
      throw malformed("it is not closed");
    }
    return out.toString();
  }

  private String escape(int depth) throws SQLException {
    if (depth > DEEPEST_NESTING) {
      throw Errors.of(
          SqlState.STATEMENT_TOO_COMPLEX,
          "JDBC escapes nest more than " + DEEPEST_NESTING + " deep");
    }
    position++;
    String keyword = word();
    String translated =
        switch (keyword) {
          case "D" -> "DATE" + copyUntil("}", depth);
          case "T" -> "TIME" + copyUntil("}", depth);
          case "TS" -> "TIMESTAMP" + copyUntil("}", depth);
          case "ESCAPE", "LIMIT" -> keyword + copyUntil("}", depth);
          case "OJ" -> copyUntil("}", depth);
          case "FN" -> function(depth);
          case "CALL" -> throw Errors.notSupported("stored procedures ({call ...})");
          default ->
              throw sql.startsWith("?", position)
                  ? Errors.notSupported("stored procedures ({? = call ...})")
                  : malformed("it starts with none of d, t, ts, fn, oj, escape and limit");
        };
    position++;
    return " " + translated + " ";
  }

  private String function(int depth) throws SQLException {
    String name = word();
    List<String> arguments = new ArrayList<>();
    if (sql.startsWith("(", position)) {
      do {
        position++;
        arguments.add(copyUntil(",)", depth));
      } while (sql.charAt(position) == ',');
      position++;
    }
    if (name.isEmpty() || !copyUntil("}", depth).isBlank()) {
      throw malformed("fn takes one function call");
    }
    boolean none = arguments.size() == 1 && arguments.get(0).isBlank();
    return EscapeFunctions.translate(name, none ? List.of() : arguments);
  }

  /** Reads a word in upper case, and the space before it; and after it, if a call follows. */
  private String word() {
    position = skip(position, Character::isWhitespace);
    int start = position;
    position = skip(position, Escapes::isWordPart);
    String word = sql.substring(start, position).toUpperCase(Locale.ROOT);
    int next = skip(position, Character::isWhitespace);
    if (sql.startsWith("(", next)) {
      position = next;
    }
    return word;
  }

  /** Finds the end of a quoted text, a comment or a word, or else of one character. */
  private int endOfToken() {
    char first = sql.charAt(position);
    if (first == '\'' || first == '"') {
      return after(String.valueOf(first), position + 1);
    } else if (sql.regionMatches(true, position, "E'", 0, 2)) {
      return endOfBackslashText();
    } else if (first == '$') {
      return DollarQuotes.end(sql, position);
    } else if (sql.startsWith("--", position)) {
      return skip(position, character -> character != '\n' && character != '\r');
    } else if (sql.startsWith("/*", position)) {
      return endOfComment();
    }
    return Math.max(position + 1, skip(position, Escapes::isWordPart));
  }

  /** Comments nest. */
  private int endOfComment() {
    int end = position;
    int depth = 0;
    do {
      int step = sql.startsWith("/*", end) ? 1 : sql.startsWith("*/", end) ? -1 : 0;
      depth += step;
      end += step == 0 ? 1 : 2;
    } while (depth > 0 && end < sql.length());
    return end;
  }

  private int endOfBackslashText() {
    int end = position + 2;
    while (end < sql.length() && (sql.charAt(end) != '\'' || sql.startsWith("''", end))) {
      end += sql.charAt(end) == '\\' || sql.charAt(end) == '\'' ? 2 : 1;
    }
    return Math.min(end + 1, sql.length());
  }

  private int after(String closing, int from) {
    int found = sql.indexOf(closing, from);
    return found < 0 ? sql.length() : found + closing.length();
  }

  private int skip(int from, IntPredicate test) {
    int end = from;
    while (end < sql.length() && test.test(sql.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isWordPart(int character) {
    return Character.isLetterOrDigit(character) || character == '_' || character == '$';
  }

  private SQLException malformed(String reason) {
    return Errors.of(
        SqlState.SYNTAX_ERROR, "malformed JDBC escape near character " + position + ": " + reason);
  }
}
