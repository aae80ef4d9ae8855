package io.scdb.engine.write;

import io.scdb.engine.tree.EntryCursor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the writes in memory as they stood at one time, deletions included. */
final class WritesCursor extends EntryCursor {
  private final SortedWrites writes;
  private final long time;
  private SortedWrites.@Nullable Key upcoming;
  private byte @Nullable [] limit;
  private boolean descending;

  WritesCursor(SortedWrites writes, long time) {
    this.writes = writes;
    this.time = time;
  }

  @Override
  public boolean find(byte[] key) {
    upcoming = null;
    SortedWrites.Key found = writes.find(key);
    return found != null && show(found);
  }

  @Override
  public void range(byte @Nullable [] from, byte @Nullable [] to, boolean descending) {
    this.descending = descending;
    limit = descending ? from : to;
    if (descending) {
      SortedWrites.Key above = to == null ? null : writes.ceiling(to);
      upcoming = above == null ? writes.last() : above.before;
    } else {
      upcoming = from == null ? writes.first() : writes.ceiling(from);
    }
  }

  @Override
  public boolean next() {
    while (upcoming != null) {
      SortedWrites.Key key = upcoming;
      if (limit != null && (Arrays.compareUnsigned(key.bytes, limit) < 0) == descending) {
        break;
      }
      upcoming = descending ? key.before : key.after;
      if (show(key)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public byte @Nullable [] keyAt(double fraction) {
    return null;
  }

  /** Makes a key the current entry, if a write of it stood at the time. */
  private boolean show(SortedWrites.Key key) {
    Write write = key.at(time);
    if (write != null) {
      set(key.bytes, write.value);
    }
    return write != null;
  }
}
