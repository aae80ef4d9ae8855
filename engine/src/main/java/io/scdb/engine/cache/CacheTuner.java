package io.scdb.engine.cache;

/** Chooses a cache's size from its hit rate, one window of reads at a time. */
final class CacheTuner {
  private static final double GROW_BELOW = 0.80;
  private static final double SHRINK_ABOVE = 0.95;
  private static final int FIRST_PATIENCE = 4;
  private static final int LONGEST_PATIENCE = 1 << 20;

  private final long smallest;
  private long size;
  private boolean shrankLast;

  /** The good windows that a shrink waits for. A shrink that had to be undone raises it. */
  private int patience = FIRST_PATIENCE;

  private int goodWindows;

  CacheTuner(long smallest) {
    this.smallest = smallest;
    this.size = smallest;
  }

  /** Returns the size for the next window. */
  long next(double hitRate, boolean full, boolean fewDirty, long largest) {
    if (hitRate < GROW_BELOW && full) {
      if (shrankLast) {
        patience = Math.min(LONGEST_PATIENCE, patience * 16);
      }
      shrankLast = false;
      goodWindows = 0;
      size = Math.max(smallest, Math.min(largest, size + size / 5));
    } else if (hitRate <= SHRINK_ABOVE || !fewDirty) {
      goodWindows = 0;
    } else if (++goodWindows >= patience && size > smallest) {
      shrankLast = true;
      goodWindows = 0;
      size = Math.max(smallest, size - size / 10);
    }
    return size;
  }
}
