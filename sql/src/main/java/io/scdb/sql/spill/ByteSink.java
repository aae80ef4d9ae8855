package io.scdb.sql.spill;

import io.scdb.sql.type.Values;
import java.util.Arrays;

/** A byte array that grows as it is written. */
final class ByteSink {
  private byte[] buffer = new byte[96];
  private int length;

  byte[] buffer() {
    return buffer;
  }

  int length() {
    return length;
  }

  /** Starts again, leaving room for a header. */
  void reset(int header) {
    length = header;
  }

  void putByte(int value) {
    reserve(1);
    buffer[length++] = (byte) value;
  }

  void putInt(int value) {
    reserve(Integer.BYTES);
    Bytes.putInt(buffer, length, value);
    length += Integer.BYTES;
  }

  void putLong(long value) {
    reserve(Long.BYTES);
    Bytes.putLong(buffer, length, value);
    length += Long.BYTES;
  }

  void put(byte[] bytes, int offset, int count) {
    reserve(count);
    System.arraycopy(bytes, offset, buffer, length, count);
    length += count;
  }

  /** Writes a length and then the bytes. */
  void putSized(byte[] bytes) {
    putInt(bytes.length);
    put(bytes, 0, bytes.length);
  }

  private void reserve(int count) {
    if (count > buffer.length - length) {
      grow((long) length + count);
    }
  }

  private void grow(long needed) {
    int usual = buffer.length + buffer.length / 2;
    buffer = Arrays.copyOf(buffer, Math.max(Values.requireLoadable(needed), usual));
  }
}
