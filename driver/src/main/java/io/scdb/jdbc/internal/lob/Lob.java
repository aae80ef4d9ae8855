package io.scdb.jdbc.internal.lob;

import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.Lease;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.LargeObject;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * What a Blob and a Clob share. The content starts as a plain value or a held one. The first change
 * copies it to a buffer, so a change never reaches the row that the content came from.
 */
public abstract class Lob {
  /** The longest array that a JVM is sure to allocate. */
  static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private static final int LONGEST_PATTERN = 16 << 20;

  private final SessionGate gate;

  /** A byte[] or String, a {@link HeldValue} or a {@link SpillBuffer}; null once freed. */
  private @Nullable Object content;

  private @Nullable Lease bufferLease;

  /** Takes a byte[], a String or a {@link LargeObject}. */
  Lob(SessionGate gate, Object value) throws SQLException {
    this.gate = gate;
    this.content = value instanceof LargeObject large ? HeldValue.retain(gate, large) : value;
  }

  /** The length in bytes or in characters. */
  public abstract long length() throws SQLException;

  /** The bytes that one byte or character takes in the buffer. */
  abstract int unitSize();

  /** Writes the unchanged content in the form that the buffer holds. */
  abstract void copyTo(OutputStream buffer) throws SQLException, IOException;

  public final void truncate(long length) throws SQLException {
    checkRange(1, length);
    if (length == 0 && !(content instanceof SpillBuffer)) {
      replaceContent(new SpillBuffer());
    }
    buffer().truncate(length * unitSize());
  }

  public final void free() {
    if (content instanceof HeldValue held) {
      held.release();
    } else if (bufferLease != null) {
      bufferLease.close();
    }
    content = null;
  }

  /** Tells a stored value's size and tier, as in "307200 bytes, file". The shell shows them. */
  @Override
  public final String toString() {
    if (content instanceof HeldValue held) {
      return held.value().length() + " bytes, " + held.value().tier();
    } else if (content instanceof String text) {
      return text.getBytes(StandardCharsets.UTF_8).length + " bytes, inline";
    } else if (content instanceof byte[] bytes) {
      return bytes.length + " bytes, inline";
    }
    return content == null ? "a freed value" : "a value that is not stored yet";
  }

  final Object content() throws SQLException {
    if (content == null) {
      throw Errors.of(SqlState.OBJECT_NOT_READY, "the value was freed");
    } else if (content instanceof HeldValue || content instanceof SpillBuffer) {
      gate.checkOpen();
    }
    return content;
  }

  /** Returns the content as a connection's statements can bind it without a copy, or else null. */
  final @Nullable Object shareWith(SessionGate other) throws SQLException {
    Object shared = content();
    if (shared instanceof HeldValue held) {
      return other == gate ? HeldValue.retain(gate, held.value()) : null;
    }
    return shared instanceof SpillBuffer ? null : shared;
  }

  /** Opens the buffer for writing at a position from 1. */
  final OutputStream writeAt(long position) throws SQLException {
    checkRange(position, 0);
    return buffer().outputAt((position - 1) * unitSize());
  }

  /** Checks that a range, from a position counted from 1, lies within the content. */
  final void checkRange(long position, long count) throws SQLException {
    long length = length();
    if (position < 1 || count < 0 || count > length - (position - 1)) {
      throw Errors.invalid(
          "position "
              + position
              + " and length "
              + count
              + " lie outside a value of length "
              + length);
    }
  }

  /** Returns how much of a requested range exists. */
  final int available(long position, int count) throws SQLException {
    Errors.requireNotNegative(count, "the length");
    checkRange(position, 0);
    long available = Math.min(count, length() - (position - 1));
    if (available > LONGEST_ARRAY) {
      throw Errors.of(SqlState.LIMIT_EXCEEDED, "the range is too long for an array; use a stream");
    }
    return (int) available;
  }

  /** Says whether a search could succeed, after checking its arguments. */
  final boolean canHold(long patternLength, long start) throws SQLException {
    long length = length();
    if (start < 1) {
      throw Errors.invalid("a search starts at position 1 or later, not at " + start);
    } else if (patternLength > length - (start - 1)) {
      return false;
    } else if (patternLength > LONGEST_PATTERN) {
      throw Errors.of(SqlState.LIMIT_EXCEEDED, "a pattern may have a length of " + LONGEST_PATTERN);
    }
    return true;
  }

  /** Finds a pattern in one pass (Knuth, Morris and Pratt). Returns its position, or -1. */
  static long search(Reader text, String pattern, long start) throws SQLException {
    int[] fallback = new int[pattern.length()];
    for (int i = 1, matched = 0; i < pattern.length(); i++) {
      matched = advance(pattern, fallback, matched, pattern.charAt(i));
      fallback[i] = matched;
    }
    try (text) {
      char[] chars = new char[8192];
      long position = start;
      int matched = 0;
      for (int read = 0; read >= 0 && matched < pattern.length(); ) {
        read = text.read(chars);
        for (int i = 0; i < read && matched < pattern.length(); i++, position++) {
          matched = advance(pattern, fallback, matched, chars[i]);
        }
      }
      return matched == pattern.length() ? position - matched : -1;
    } catch (IOException e) {
      throw Errors.translate(e);
    }
  }

  private static int advance(String pattern, int[] fallback, int matched, char next) {
    int prefix = matched;
    while (prefix > 0 && pattern.charAt(prefix) != next) {
      prefix = fallback[prefix - 1];
    }
    return pattern.charAt(prefix) == next ? prefix + 1 : prefix;
  }

  private SpillBuffer buffer() throws SQLException {
    if (content() instanceof SpillBuffer buffer) {
      return buffer;
    }
    SpillBuffer buffer = new SpillBuffer();
    try {
      copyTo(buffer.outputAt(0));
    } catch (IOException e) {
      buffer.close();
      throw Errors.translate(e);
    }
    replaceContent(buffer);
    return buffer;
  }

  private void replaceContent(SpillBuffer buffer) throws SQLException {
    Lease lease = gate.call(session -> gate.lease(buffer, buffer.closer()));
    free();
    bufferLease = lease;
    content = buffer;
  }
}
