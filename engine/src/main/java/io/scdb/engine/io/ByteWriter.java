package io.scdb.engine.io;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing array of bytes. */
public final class ByteWriter {
  private byte[] bytes;
  private int length;

  public ByteWriter(int capacity) {
    this(new byte[capacity]);
  }

  /** Starts to write over an array's content. */
  public ByteWriter(byte[] buffer) {
    bytes = buffer;
  }

  /** The array, which is replaced as it grows. */
  public byte[] buffer() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, length);
  }

  /** Adds room for the caller to fill, and returns its offset. */
  public int skip(int count) {
    if (length + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(length + count, bytes.length * 2));
    }
    length += count;
    return length - count;
  }

  public void putByte(int value) {
    int at = skip(1);
    bytes[at] = (byte) value;
  }

  public void putInt(int value) {
    int at = skip(Integer.BYTES);
    Bytes.putInt(bytes, at, value);
  }

  public void putLong(long value) {
    int at = skip(Long.BYTES);
    Bytes.putLong(bytes, at, value);
  }

  /** Writes seven bits a byte, lowest first; the high bit says that more follow. */
  public void putNumber(long value) {
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      putByte((int) rest | 0x80);
      rest >>>= 7;
    }
    putByte((int) rest);
  }

  public void put(byte[] source, int offset, int count) {
    int at = skip(count);
    System.arraycopy(source, offset, bytes, at, count);
  }

  /** Writes a length and then the bytes. */
  public void putSized(byte[] source) {
    putNumber(source.length);
    put(source, 0, source.length);
  }

  public void putText(String text) {
    putSized(text.getBytes(StandardCharsets.UTF_8));
  }
}
