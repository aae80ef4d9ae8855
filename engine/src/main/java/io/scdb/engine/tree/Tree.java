package io.scdb.engine.tree;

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
    PageCursor cursor = cursor(pager);
    return cursor.find(key) ? cursor.value() : null;
  }

  public PageCursor cursor(Pager pager) {
    return new PageCursor(pager, id, root);
  }
}
