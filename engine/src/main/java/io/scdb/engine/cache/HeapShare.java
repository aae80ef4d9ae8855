package io.scdb.engine.cache;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Divides a part of the heap among the caches of all open databases. */
public final class HeapShare {
  public static final HeapShare OF_THIS_JVM = new HeapShare(Runtime.getRuntime().maxMemory());

  private final long heap;
  private final Map<PageCache, Long> wishes = new HashMap<>();

  HeapShare(long heap) {
    this.heap = heap;
  }

  /** The most that all caches take together: a quarter, or a third where a user set the size. */
  long limit(boolean automatic) {
    return heap / (automatic ? 4 : 3);
  }

  /** Gives each cache what it wishes for, or the same fraction of it where that is too much. */
  synchronized void wish(PageCache cache, long bytes) {
    if (bytes == 0) {
      wishes.remove(cache);
    } else {
      long allowed = Math.min(bytes, limit(cache.isAutomatic()));
      if (Objects.equals(wishes.put(cache, allowed), allowed)) {
        return;
      }
    }
    long total = 0;
    for (long wish : wishes.values()) {
      total += wish;
    }
    for (Map.Entry<PageCache, Long> wish : wishes.entrySet()) {
      double fraction = Math.min(1, (double) limit(wish.getKey().isAutomatic()) / total);
      wish.getKey().resize((long) (wish.getValue() * fraction));
    }
  }
}
