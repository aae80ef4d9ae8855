package io.scdb.engine.tree;

import io.scdb.engine.io.Bytes;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Entries in key order, each a value or a deletion, given as ranges of buffers. */
public abstract class Entries {
  protected byte[] keyBuffer = Bytes.EMPTY;
  protected int keyOffset;
  protected int keyLength;
  protected byte[] valueBuffer = Bytes.EMPTY;
  protected int valueOffset;
  protected int valueLength;
  protected boolean deleted;

  /** Returns the entries of a sorted map, in which a null value is a deletion. */
  public static Entries of(NavigableMap<byte[], byte @Nullable []> map) {
    Iterator<Map.Entry<byte[], byte @Nullable []>> iterator = map.entrySet().iterator();
    return new Entries() {
      @Override
      public boolean next() {
        if (!iterator.hasNext()) {
          return false;
        }
        Map.Entry<byte[], byte @Nullable []> entry = iterator.next();
        set(entry.getKey(), entry.getValue());
        return true;
      }
    };
  }

  /** Moves to the next entry, and tells whether there is one. */
  public abstract boolean next();

  public final byte[] keyBuffer() {
    return keyBuffer;
  }

  public final int keyOffset() {
    return keyOffset;
  }

  public final int keyLength() {
    return keyLength;
  }

  public final byte[] valueBuffer() {
    return valueBuffer;
  }

  public final int valueOffset() {
    return valueOffset;
  }

  public final int valueLength() {
    return valueLength;
  }

  public final byte[] copyKey() {
    return Arrays.copyOfRange(keyBuffer, keyOffset, keyOffset + keyLength);
  }

  public final byte[] copyValue() {
    return Arrays.copyOfRange(valueBuffer, valueOffset, valueOffset + valueLength);
  }

  public final boolean isDeleted() {
    return deleted;
  }

  public final int compareKey(Entries other) {
    return Arrays.compareUnsigned(
        keyBuffer,
        keyOffset,
        keyOffset + keyLength,
        other.keyBuffer,
        other.keyOffset,
        other.keyOffset + other.keyLength);
  }

  public final boolean hasSameValue(Entries other) {
    return Arrays.equals(
        valueBuffer,
        valueOffset,
        valueOffset + valueLength,
        other.valueBuffer,
        other.valueOffset,
        other.valueOffset + other.valueLength);
  }

  protected final void set(byte[] key, byte @Nullable [] value) {
    keyBuffer = key;
    keyOffset = 0;
    keyLength = key.length;
    deleted = value == null;
    valueBuffer = value == null ? Bytes.EMPTY : value;
    valueOffset = 0;
    valueLength = valueBuffer.length;
  }

  protected final void set(Entries other) {
    keyBuffer = other.keyBuffer;
    keyOffset = other.keyOffset;
    keyLength = other.keyLength;
    valueBuffer = other.valueBuffer;
    valueOffset = other.valueOffset;
    valueLength = other.valueLength;
    deleted = other.deleted;
  }
}
