package io.scdb.engine.cache;

import org.jspecify.annotations.Nullable;

/** Cache entries from oldest to newest, linked through themselves. */
final class EntryQueue {
  private @Nullable CacheEntry oldest;
  private @Nullable CacheEntry newest;
  private long bytes;

  long bytes() {
    return bytes;
  }

  @Nullable CacheEntry oldest() {
    return oldest;
  }

  void add(CacheEntry entry) {
    entry.queue = this;
    entry.older = newest;
    if (newest == null) {
      oldest = entry;
    } else {
      newest.newer = entry;
    }
    newest = entry;
    bytes += entry.weight();
  }

  void remove(CacheEntry entry) {
    if (entry.older == null) {
      oldest = entry.newer;
    } else {
      entry.older.newer = entry.newer;
    }
    if (entry.newer == null) {
      newest = entry.older;
    } else {
      entry.newer.older = entry.older;
    }
    entry.older = null;
    entry.newer = null;
    entry.queue = null;
    bytes -= entry.weight();
  }
}
