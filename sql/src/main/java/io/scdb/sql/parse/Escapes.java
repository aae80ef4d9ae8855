package io.scdb.sql.parse;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Replaces the escapes of one string literal. */
final class Escapes {
  private final String text;
  private final StringBuilder result = new StringBuilder();

  /** Octal and \x escapes give bytes, and several of them may make one character. */
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  private int next;

  Escapes(String text) {
    this.text = text;
  }

  /** Reads the inside of E'...'. The lexer has made sure that a backslash is not last. */
  String backslashes() {
    while (next < text.length()) {
      char character = text.charAt(next++);
      if (character == '\\') {
        backslash();
      } else {
        append(character);
        next += character == '\'' ? 1 : 0;
      }
    }
    return finish();
  }

  private void backslash() {
    if (isDigit(next, 8)) {
      bytes.write(digits(8, 1, 3));
      return;
    }
    char letter = text.charAt(next++);
    if (letter == 'x' && isDigit(next, 16)) {
      bytes.write(digits(16, 1, 2));
      return;
    }
    append(
        switch (letter) {
          case 'b' -> '\b';
          case 'f' -> '\f';
          case 'n' -> '\n';
          case 'r' -> '\r';
          case 't' -> '\t';
          case 'u' -> digits(16, 4, 4);
          case 'U' -> digits(16, 8, 8);
          default -> letter;
        });
  }

  /** Reads the inside of U&'...'. */
  String codePoints() {
    while (next < text.length()) {
      char character = text.charAt(next++);
      if (character != '\\' || skip('\\')) {
        append(character);
      } else {
        append(skip('+') ? digits(16, 6, 6) : digits(16, 4, 4));
      }
    }
    return finish();
  }

  private boolean skip(char expected) {
    boolean found = next < text.length() && text.charAt(next) == expected;
    next += found ? 1 : 0;
    return found;
  }

  private boolean isDigit(int index, int radix) {
    return index < text.length()
        && text.charAt(index) < 128
        && Character.digit(text.charAt(index), radix) >= 0;
  }

  private int digits(int radix, int fewest, int most) {
    int start = next;
    while (next - start < most && isDigit(next, radix)) {
      next++;
    }
    if (next - start < fewest) {
      throw new SqlError(
          SqlState.INVALID_ESCAPE, "a Unicode escape needs " + fewest + " hexadecimal digits");
    }
    return Integer.parseUnsignedInt(text, start, next, radix);
  }

  private void append(int codePoint) {
    flushBytes();
    if (!Character.isValidCodePoint(codePoint)) {
      throw new SqlError(SqlState.INVALID_ESCAPE, "a Unicode escape is past the last code point");
    }
    result.appendCodePoint(codePoint);
  }

  private void flushBytes() {
    if (bytes.size() > 0) {
      try {
        result.append(
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())));
      } catch (CharacterCodingException e) {
        throw new SqlError(
            SqlState.INVALID_ENCODING, "the escaped bytes of a string are not UTF-8", e);
      }
      bytes.reset();
    }
  }

  private String finish() {
    flushBytes();
    if (result.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      throw new SqlError(SqlState.INVALID_ESCAPE, "a Unicode escape is half of a surrogate pair");
    }
    return result.toString();
  }
}
