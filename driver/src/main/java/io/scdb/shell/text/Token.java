package io.scdb.shell.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** A word, quoted name, string, number, symbol, comment or run of spaces in SQL text. */
public record Token(Kind kind, String text) {
  private static final String OPERATOR_CHARACTERS = "<>=!~*|:";

  /** What a token is. */
  public enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    NUMBER,
    SYMBOL,
    COMMENT,
    SPACE
  }

  /** Cuts any text, valid or not, into tokens that add up to it. */
  public static List<Token> split(String sql) {
    return split(sql, false);
  }

  /** With {@code brackets}, a name may also be quoted as SQLite allows: {@code [name]}. */
  public static List<Token> split(String sql, boolean brackets) {
    List<Token> tokens = new ArrayList<>();
    for (int start = 0; start < sql.length(); ) {
      Token token = at(sql, start, brackets);
      tokens.add(token);
      start += token.text.length();
    }
    return tokens;
  }

  /** Whether this is a given keyword or symbol. */
  public boolean is(String word) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(word);
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  public boolean isBlank() {
    return kind == Kind.SPACE || kind == Kind.COMMENT;
  }

  /** The text without its quotes. */
  public String value() {
    if ((kind != Kind.QUOTED_NAME && kind != Kind.STRING) || text.length() < 2) {
      return text;
    }
    String quote = text.substring(text.length() - 1);
    return text.substring(1, text.length() - 1).replace(quote + quote, quote);
  }

  private static Token at(String sql, int start, boolean brackets) {
    char first = sql.charAt(start);
    Kind kind;
    int end;
    if (Character.isWhitespace(first)) {
      kind = Kind.SPACE;
      end = skip(sql, start, Character::isWhitespace);
    } else if (sql.startsWith("--", start) || sql.startsWith("/*", start)) {
      kind = Kind.COMMENT;
      end = after(sql, first == '-' ? "\n" : "*/", start + 2);
    } else if (first == '\'' || sql.regionMatches(true, start, "E'", 0, 2)) {
      kind = Kind.STRING;
      end = afterQuoted(sql, sql.indexOf('\'', start), first != '\'');
    } else if (first == '"' || first == '`') {
      kind = Kind.QUOTED_NAME;
      end = afterQuoted(sql, start, false);
    } else if (first == '[' && brackets) {
      kind = Kind.QUOTED_NAME;
      end = after(sql, "]", start);
    } else if (Character.isDigit(first)) {
      kind = Kind.NUMBER;
      end = skip(sql, start, next -> next == '.' || isWordPart(next));
    } else if (isWordPart(first)) {
      kind = Kind.WORD;
      end = skip(sql, start, Token::isWordPart);
    } else {
      kind = Kind.SYMBOL;
      end = Math.max(start + 1, skip(sql, start, next -> OPERATOR_CHARACTERS.indexOf(next) >= 0));
    }
    return new Token(kind, sql.substring(start, end));
  }

  private static boolean isWordPart(int character) {
    return Character.isLetterOrDigit(character)
        || character == '_'
        || character == '$'
        || Character.isSurrogate((char) character);
  }

  private static int skip(String sql, int start, IntPredicate test) {
    int end = start;
    while (end < sql.length() && test.test(sql.charAt(end))) {
      end++;
    }
    return end;
  }

  private static int after(String sql, String closing, int from) {
    int found = sql.indexOf(closing, from);
    return found < 0 ? sql.length() : found + closing.length();
  }

  private static int afterQuoted(String sql, int opening, boolean backslashes) {
    char quote = sql.charAt(opening);
    int end = opening + 1;
    while (end < sql.length()) {
      char character = sql.charAt(end++);
      if (character == quote && (end == sql.length() || sql.charAt(end) != quote)) {
        return end;
      } else if (character == quote || (backslashes && character == '\\')) {
        end++;
      }
    }
    return sql.length();
  }
}
