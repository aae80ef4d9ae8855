package io.scdb.sql.type;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;

/** Reads text and binary values, large or not, no further than a job needs. */
public final class LargeObjects {
  private static final int BLOCK = 8192;

  private LargeObjects() {}

  /** Returns the length in bytes of a String, a byte[] or a {@link LargeObject}. */
  public static long byteLength(Object value) {
    if (value instanceof LargeObject large) {
      return large.length();
    }
    return value instanceof String text ? Texts.utf8Length(text) : ((byte[]) value).length;
  }

  /** Returns the length of a text in code points, or of a binary value in bytes. */
  public static long length(Object value) {
    if (value instanceof String text) {
      return Texts.length(text);
    }
    return value instanceof LargeObject large && large.isText()
        ? large.codePointCount()
        : byteLength(value);
  }

  /** Streams the bytes of a String, a byte[] or a {@link LargeObject}. */
  public static InputStream open(Object value) {
    return value instanceof LargeObject large
        ? large.open(0)
        : new ByteArrayInputStream(Values.bytes(value));
  }

  /** Loads at most {@code count} bytes from an offset. */
  public static byte[] bytes(LargeObject value, long offset, long count) {
    long available = Math.min(count, value.length() - offset);
    if (available <= 0) {
      return new byte[0];
    }
    byte[] bytes = new byte[Values.requireLoadable(available)];
    try (InputStream in = value.open(offset)) {
      if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
        throw new SqlError(SqlState.CORRUPT, "a large value is shorter than its recorded length");
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return bytes;
  }

  /** Loads at most {@code count} code points of a text, after skipping some. */
  public static String text(LargeObject value, long skip, long count) {
    long available = Math.min(count, value.codePointCount() - skip);
    if (available <= 0) {
      return "";
    }
    StringBuilder text = new StringBuilder(Values.requireLoadable(available));
    // Only in a text without surrogate pairs does a code point's number give its place.
    LargeObject.TextPlace place =
        value.codePointCount() == value.charCount()
            ? new LargeObject.TextPlace(skip, skip)
            : value.placeBefore(skip);
    long start = place.codePointOffset();
    long position = start - 1;
    char[] block = new char[(int) Math.min(BLOCK, available + skip - start + 1)];
    try (Reader in = value.openText(place.charOffset())) {
      for (int length = in.read(block); length >= 0; length = in.read(block)) {
        for (int i = 0; i < length; i++) {
          if (!Character.isLowSurrogate(block[i]) && ++position == skip + available) {
            return text.toString();
          }
          if (position >= skip) {
            text.append(block[i]);
          }
        }
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return text.toString();
  }

  public static SqlError unreadable(IOException cause) {
    return cause.getCause() instanceof SqlError error
        ? error
        : new SqlError(
            SqlState.IO_ERROR, "cannot read a large value: " + cause.getMessage(), cause);
  }

  /** Compares two texts or two binary values, reading only up to their first difference. */
  static int compare(Object left, Object right) {
    byte[] leftBlock = new byte[BLOCK];
    byte[] rightBlock = new byte[BLOCK];
    try (InputStream leftIn = open(left);
        InputStream rightIn = open(right)) {
      while (true) {
        int leftLength = leftIn.readNBytes(leftBlock, 0, BLOCK);
        int rightLength = rightIn.readNBytes(rightBlock, 0, BLOCK);
        int order = Arrays.compareUnsigned(leftBlock, 0, leftLength, rightBlock, 0, rightLength);
        if (order != 0 || leftLength < BLOCK) {
          return order;
        }
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
