package io.scdb.engine.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tree in key order, keys comparing as unsigned bytes. It may be aimed again and again.
 *
 * <p>The current entry is given as ranges of buffers, mostly the page itself. Callers must not
 * change them. Nothing else does, so they may be kept after the cursor has moved on.
 */
public interface TreeCursor {
  /** Moves to a key and tells whether it is there. */
  boolean find(byte[] key);

  /**
   * Aims at a range; {@link #next} then gives its first entry.
   *
   * @param from the lowest key, inclusive, or null for the start
   * @param to the highest key, exclusive, or null for the end
   */
  void range(byte @Nullable [] from, byte @Nullable [] to, boolean descending);

  /**
   * Aims, ascending, at about a fraction of the way through the tree, for sampling; 0 is the first
   * entry. What is read this way does not count as read at {@link Isolation#SERIALIZABLE}.
   */
  void rangeAt(double fraction);

  /** Lets all later ranges leave out entries that a sieve rules out. */
  default void useSieve(Sieve sieve) {}

  /** Moves to the next entry of the range, and tells whether there is one. */
  boolean next();

  byte[] keyBuffer();

  int keyOffset();

  int keyLength();

  byte[] valueBuffer();

  int valueOffset();

  int valueLength();

  /** Returns a copy of the current key. */
  default byte[] key() {
    return Arrays.copyOfRange(keyBuffer(), keyOffset(), keyOffset() + keyLength());
  }

  /** Returns a copy of the current value. */
  default byte[] value() {
    byte[] buffer = valueBuffer();
    return Arrays.copyOfRange(buffer, valueOffset(), valueOffset() + valueLength());
  }
}
