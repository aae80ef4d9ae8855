package io.scdb.engine.write;

import org.jspecify.annotations.Nullable;

/**
 * A transaction's changes as they stood at one time. Later changes do not show in it.
 *
 * @param trees in the order of their ids; never changed
 */
public record WriteState(TreeWrites[] trees, long time) {
  public static final WriteState EMPTY = new WriteState(new TreeWrites[0], 0);

  public @Nullable TreeWrites tree(int id) {
    int index = indexOf(trees, id);
    return index < 0 ? null : trees[index];
  }

  static int indexOf(TreeWrites[] trees, int id) {
    int low = 0;
    int high = trees.length - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (trees[middle].tree == id) {
        return middle;
      } else if (trees[middle].tree < id) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return ~low;
  }
}
