package io.scdb.engine.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A new value, as long as the old one, for a cell of a leaf. Most updates are of this kind, and a
 * list of them lets a new version of a leaf share its bytes with the one before instead of copying
 * a page for each. Patches exist only in memory.
 *
 * @param offset where the value starts in the leaf's bytes
 * @param cells has, for each patched cell of the list, the bit of its index modulo 64
 * @param weight the memory that the list takes
 */
record Patch(int offset, byte[] value, @Nullable Patch older, long cells, int count, int weight) {
  private static final int OBJECT_BYTES = 56;
  private static final int MOST_PATCHES = 16;

  /** Returns a longer list, or null if it would cost more than a new copy of the leaf is worth. */
  static @Nullable Patch add(@Nullable Patch older, Node leaf, int index, Entries entry) {
    int count = older == null ? 1 : older.count + 1;
    int weight = OBJECT_BYTES + entry.valueLength + (older == null ? 0 : older.weight);
    if (count > MOST_PATCHES || weight > leaf.data.length / 2) {
      return null;
    }
    byte[] value =
        Arrays.copyOfRange(
            entry.valueBuffer, entry.valueOffset, entry.valueOffset + entry.valueLength);
    long cells = 1L << index | (older == null ? 0 : older.cells);
    return new Patch(leaf.cell(index + 1) - value.length, value, older, cells, count, weight);
  }

  /** Returns the newest value of a cell, or null if it has no patch. */
  byte @Nullable [] valueOf(int index, int valueOffset) {
    Patch patch = (cells & 1L << index) == 0 ? null : this;
    while (patch != null && patch.offset != valueOffset) {
      patch = patch.older;
    }
    return patch == null ? null : patch.value;
  }

  /** Overwrites the values in a copy of the leaf's bytes from one offset up to another. */
  void applyTo(byte[] copy, int copyOffset, int from, int to) {
    if (older != null) {
      older.applyTo(copy, copyOffset, from, to);
    }
    if (offset >= from && offset < to) {
      System.arraycopy(value, 0, copy, copyOffset + offset - from, value.length);
    }
  }
}
