package io.scdb.engine.tree;

import org.jspecify.annotations.Nullable;

/**
 * The way to a node. A new node lives only here, on the heap. Once it is written it has an address,
 * and the cache may evict it.
 */
public final class PageRef {
  /** The bytes of a reference on disk: a page number and that page's checksum. */
  static final int LENGTH = 8;

  volatile @Nullable Node node;

  /** Set once the node can be read back; only then may other threads use the two fields below. */
  volatile boolean written;

  int address;
  int checksum;

  PageRef() {}

  /** Returns the reference that {@link #pack} gave, or null for an empty tree. */
  public static @Nullable PageRef unpack(long packed) {
    return packed == 0 ? null : at(packed);
  }

  /** Returns the stored form of a root that has been written. */
  public static long pack(@Nullable PageRef root) {
    return root == null ? 0 : root.packed();
  }

  static PageRef at(long packed) {
    PageRef ref = new PageRef();
    ref.address = (int) packed;
    ref.checksum = (int) (packed >>> 32);
    ref.written = true;
    return ref;
  }

  /** Tells whether two references, of versions that can both be read, lead to the same node. */
  boolean isSame(PageRef other) {
    return this == other || (written && other.written && packed() == other.packed());
  }

  long packed() {
    if (address == 0) {
      throw new IllegalStateException("a node is stored before its child");
    }
    return (long) checksum << 32 | address;
  }
}
