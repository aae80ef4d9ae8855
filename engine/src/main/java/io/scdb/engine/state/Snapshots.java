package io.scdb.engine.state;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;

/** The published snapshot, and the older ones that are still read. */
public final class Snapshots {
  private static final int LEAST_PRUNING_SIZE = 64;

  /** Holds counts and not snapshots, so that it keeps no pages in memory. */
  private final List<Older> older = new ArrayList<>();

  private int pruningSize = LEAST_PRUNING_SIZE;
  private volatile Snapshot published = new Snapshot(-1, TreeTable.EMPTY);
  private volatile LongConsumer onLastRelease = version -> {};

  private record Older(long version, AtomicInteger readers) {}

  /** Sets what to run, with its version, when the last reader of an older snapshot leaves. */
  public void onLastRelease(LongConsumer action) {
    onLastRelease = action;
  }

  /** Returns the published snapshot without keeping its pages from reuse. */
  public Snapshot peek() {
    return published;
  }

  /** Returns the published snapshot, which is readable until it is released. */
  public Snapshot acquire() {
    while (true) {
      Snapshot snapshot = published;
      int readers = snapshot.readers.get();
      if (readers > 0 && snapshot.readers.compareAndSet(readers, readers + 1)) {
        return snapshot;
      }
    }
  }

  /** Adds a reader to a snapshot that the caller already holds. */
  public void retain(Snapshot snapshot) {
    snapshot.readers.incrementAndGet();
  }

  public void release(Snapshot snapshot) {
    if (snapshot.readers.decrementAndGet() == 0) {
      onLastRelease.accept(snapshot.version());
    }
  }

  /** Makes a snapshot the one that readers get, unless a newer one already is. */
  public synchronized void publish(Snapshot next) {
    Snapshot previous = published;
    if (next.version() <= previous.version()) {
      return;
    }
    published = next;
    if (previous.readers.decrementAndGet() > 0) {
      older.add(new Older(previous.version(), previous.readers));
      if (older.size() > pruningSize) {
        prune();
      }
    }
  }

  /**
   * Returns what can be reached from now on.
   *
   * @param oldestAfterCrash the oldest version that a crash could bring back
   */
  public synchronized Horizon horizon(long oldestAfterCrash) {
    prune();
    return new Horizon(
        Math.min(oldestAfterCrash, published.version()),
        older.stream().mapToLong(Older::version).toArray());
  }

  private void prune() {
    older.removeIf(snapshot -> snapshot.readers().get() == 0);
    pruningSize = Math.max(LEAST_PRUNING_SIZE, 2 * older.size());
  }
}
