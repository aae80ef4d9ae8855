package io.scdb.engine.cache;

import org.jspecify.annotations.Nullable;

/**
 * Something that can be read again from disk. Users find it through their own references and not
 * through the cache, so a hit takes no lock, and an entry in use outlives its eviction.
 */
public abstract class CacheEntry {
  private static final int MOST_USES = 3;

  @Nullable CacheEntry older;
  @Nullable CacheEntry newer;
  @Nullable EntryQueue queue;

  /** Updated without a lock: a lost count only makes an eviction slightly less apt. */
  byte uses;

  /** Notes a use. */
  public final void touch() {
    touch(MOST_USES);
  }

  /** Notes a use of an entry that is to outlast only so many rounds of eviction without another. */
  public final void touch(int mostUses) {
    if (uses < mostUses) {
      uses++;
    }
  }

  /** Notes that the entry was read ahead, so that its first use is not taken for a second. */
  public final void markUnused() {
    uses = -1;
  }

  /** The bytes of heap that the entry takes. Never changes. */
  public abstract int weight();

  /** Drops the reference through which users find the entry. */
  protected abstract void evict();
}
