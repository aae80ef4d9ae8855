package io.scdb.engine.tree;

import io.scdb.engine.api.TreeCursor;
import org.jspecify.annotations.Nullable;

/** Entries that can also be searched, and walked either way. */
public abstract class EntryCursor extends Entries implements TreeCursor {
  /** Returns a key at about a fraction of the way through the entries, or null if unknown. */
  public abstract byte @Nullable [] keyAt(double fraction);

  @Override
  public void rangeAt(double fraction) {
    range(fraction > 0 ? keyAt(fraction) : null, null, false);
  }

  /** Aims at all entries, in ascending order. */
  public final EntryCursor all() {
    range(null, null, false);
    return this;
  }
}
