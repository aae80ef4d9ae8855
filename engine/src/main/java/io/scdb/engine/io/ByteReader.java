package io.scdb.engine.io;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what a {@link ByteWriter} wrote. */
public final class ByteReader {
  private final byte[] bytes;
  private int position;

  public ByteReader(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
  }

  public byte[] buffer() {
    return bytes;
  }

  public int position() {
    return position;
  }

  /** Passes over bytes and returns the offset of the first. */
  public int skip(int count) {
    position += count;
    return position - count;
  }

  public int getByte() {
    return bytes[position++] & 0xFF;
  }

  public int getInt() {
    return Bytes.getInt(bytes, skip(Integer.BYTES));
  }

  public long getLong() {
    return Bytes.getLong(bytes, skip(Long.BYTES));
  }

  public long getNumber() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      int part = getByte();
      value |= (part & 0x7FL) << shift;
      if (part < 0x80) {
        return value;
      }
    }
  }

  public int getIntNumber() {
    return Math.toIntExact(getNumber());
  }

  public byte[] getSized() {
    int start = skip(getIntNumber());
    return Arrays.copyOfRange(bytes, start, position);
  }

  public String getText() {
    return new String(getSized(), StandardCharsets.UTF_8);
  }
}
