package io.scdb.engine.write;

import io.scdb.engine.api.Sieve;
import io.scdb.engine.tree.EntryCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays newer entries over older ones. */
final class MergedCursor extends EntryCursor {
  private final EntryCursor newer;
  private final EntryCursor older;
  private final boolean showDeletions;
  private int direction;
  private boolean hasNewer;
  private boolean hasOlder;

  /** A side moves only when the next entry is asked for, so that the current one stays valid. */
  private boolean moveNewer;

  private boolean moveOlder;

  MergedCursor(EntryCursor newer, EntryCursor older, boolean showDeletions) {
    this.newer = newer;
    this.older = older;
    this.showDeletions = showDeletions;
  }

  /** Merges layers, the oldest first, as a balanced tree of pairs. */
  static EntryCursor of(List<EntryCursor> layers) {
    int half = layers.size() / 2;
    return half == 0
        ? layers.get(0)
        : new MergedCursor(
            of(layers.subList(half, layers.size())), of(layers.subList(0, half)), true);
  }

  @Override
  public boolean find(byte[] key) {
    hasNewer = false;
    hasOlder = false;
    moveNewer = false;
    moveOlder = false;
    if (newer.find(key)) {
      set(newer);
    } else if (older.find(key)) {
      set(older);
    } else {
      return false;
    }
    return showDeletions || !deleted;
  }

  @Override
  public void range(byte @Nullable [] from, byte @Nullable [] to, boolean descending) {
    newer.range(from, to, descending);
    older.range(from, to, descending);
    direction = descending ? -1 : 1;
    moveNewer = true;
    moveOlder = true;
  }

  @Override
  public void useSieve(Sieve sieve) {
    // Leaving out a newer entry would uncover the one that it replaces.
    if (!showDeletions) {
      older.useSieve(sieve);
    }
  }

  @Override
  public boolean next() {
    do {
      if (moveNewer) {
        hasNewer = newer.next();
        moveNewer = false;
      }
      if (moveOlder) {
        hasOlder = older.next();
        moveOlder = false;
      }
      if (!hasNewer && !hasOlder) {
        return false;
      }
      int order = !hasNewer ? 1 : !hasOlder ? -1 : direction * newer.compareKey(older);
      moveNewer = order <= 0;
      moveOlder = order >= 0;
      set(moveNewer ? newer : older);
    } while (deleted && !showDeletions);
    return true;
  }

  @Override
  public byte @Nullable [] keyAt(double fraction) {
    byte[] key = older.keyAt(fraction);
    return key != null ? key : newer.keyAt(fraction);
  }
}
