package io.scdb.sql.catalog;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The directory entries of one session's temporary objects. They are held in memory, so that no
 * other session sees them and a crash leaves none. Immutable: a session undoes a change by going
 * back to an earlier instance.
 */
public final class TemporaryObjects {
  public static final TemporaryObjects NONE =
      new TemporaryObjects(new TreeMap<>(Arrays::compareUnsigned));

  private final NavigableMap<byte[], byte[]> entries;

  private TemporaryObjects(NavigableMap<byte[], byte[]> entries) {
    this.entries = entries;
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  NavigableMap<byte[], byte[]> entries() {
    return Collections.unmodifiableNavigableMap(entries);
  }

  /** Returns these entries with changes applied; an empty value removes its key. */
  TemporaryObjects with(Map<byte[], byte[]> changes) {
    if (changes.isEmpty()) {
      return this;
    }
    NavigableMap<byte[], byte[]> changed = new TreeMap<>(entries);
    changed.putAll(changes);
    changed.values().removeIf(value -> value.length == 0);
    return changed.isEmpty() ? NONE : new TemporaryObjects(changed);
  }
}
