package io.scdb.sql.type;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;

/** The text forms of binary values and UUIDs. */
public final class BinaryText {
  private static final int UUID_BYTES = 16;

  private BinaryText() {}

  /** Reads pairs of hexadecimal digits, with any white space between them. */
  public static byte[] parseHex(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length() / 2);
    for (int at = 0; at < text.length(); at++) {
      if (!Character.isWhitespace(text.charAt(at))) {
        if (at + 1 == text.length()
            || !HexFormat.isHexDigit(text.charAt(at))
            || !HexFormat.isHexDigit(text.charAt(at + 1))) {
          throw new SqlError(
              SqlState.INVALID_PARAMETER_VALUE, "invalid hexadecimal data: " + Texts.excerpt(text));
        }
        bytes.write(HexFormat.fromHexDigits(text, at, at + 2));
        at++;
      }
    }
    return bytes.toByteArray();
  }

  /** Reads text as its UTF-8 bytes, where a backslash leads another or three octal digits. */
  public static byte[] parseEscaped(String text) {
    byte[] bytes = Texts.utf8(text);
    int length = 0;
    for (int at = 0; at < bytes.length; at++) {
      if (bytes[at] != '\\') {
        bytes[length++] = bytes[at];
      } else if (at + 1 < bytes.length && bytes[at + 1] == '\\') {
        bytes[length++] = bytes[++at];
      } else if (at + 3 < bytes.length
          && isOctal(bytes[at + 1], '3')
          && isOctal(bytes[at + 2], '7')
          && isOctal(bytes[at + 3], '7')) {
        bytes[length++] =
            (byte) ((bytes[at + 1] & 7) << 6 | (bytes[at + 2] & 7) << 3 | (bytes[at + 3] & 7));
        at += 3;
      } else {
        throw Texts.invalid(text, SqlType.BYTEA);
      }
    }
    return Arrays.copyOf(bytes, length);
  }

  static byte[] parse(String text) {
    return text.startsWith("\\x") ? parseHex(text.substring(2)) : parseEscaped(text);
  }

  /** Reads 32 hexadecimal digits, perhaps in braces, with a hyphen after any group of four. */
  static UUID parseUuid(String text) {
    String body = text.strip();
    if (body.startsWith("{") && body.endsWith("}")) {
      body = body.substring(1, body.length() - 1);
    }
    long[] halves = new long[2];
    int at = 0;
    for (int digit = 0; digit < UUID_BYTES * 2; digit++) {
      if (digit > 0 && digit % 4 == 0 && body.startsWith("-", at)) {
        at++;
      }
      if (at == body.length() || !HexFormat.isHexDigit(body.charAt(at))) {
        throw Texts.invalid(text, SqlType.UUID);
      }
      halves[digit / 16] = halves[digit / 16] << 4 | HexFormat.fromHexDigit(body.charAt(at++));
    }
    if (at != body.length()) {
      throw Texts.invalid(text, SqlType.UUID);
    }
    return new UUID(halves[0], halves[1]);
  }

  static byte[] toBytes(UUID uuid) {
    return ByteBuffer.allocate(UUID_BYTES)
        .putLong(uuid.getMostSignificantBits())
        .putLong(uuid.getLeastSignificantBits())
        .array();
  }

  static UUID toUuid(byte[] bytes) {
    if (bytes.length != UUID_BYTES) {
      throw new SqlError(
          SqlState.INVALID_PARAMETER_VALUE, "a UUID has 16 bytes, not " + bytes.length);
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    return new UUID(buffer.getLong(), buffer.getLong());
  }

  private static boolean isOctal(byte digit, char highest) {
    return digit >= '0' && digit <= highest;
  }
}
