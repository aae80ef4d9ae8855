package io.scdb.engine.tree;

import io.scdb.engine.io.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * One version of a tree.
 *
 * @param root null if the tree is empty
 * @param size the number of keys
 * @param hasSpills false if no leaf has a spill, so that its pages are known without reading leaves
 */
public record Tree(int id, @Nullable PageRef root, long size, boolean hasSpills) {
  public static Tree empty(int id) {
    return new Tree(id, null, 0, false);
  }

  /** Returns a copy of a key's value, or null. */
  public byte @Nullable [] get(Pager pager, byte[] key) {
    if (root == null) {
      return null;
    }
    long prefix = Bytes.prefix(key, 0, key.length);
    Node leaf = pager.leafFor(root, id, key, prefix);
    int index = leaf.search(0, key, 0, key.length, prefix, pager);
    if (index < 0) {
      return null;
    }
    PageCursor cursor = cursor(pager);
    cursor.show(leaf, index);
    return cursor.value();
  }

  public PageCursor cursor(Pager pager) {
    return new PageCursor(pager, id, root);
  }
}
