package io.scdb.engine.write;

import org.jspecify.annotations.Nullable;

/**
 * One value that a transaction gave a key. Times are ticks of the transaction's own clock. Nothing
 * is ever removed, so a view needs to remember only the time at which it was opened.
 */
final class Write {
  /** Null for a deletion. */
  final byte @Nullable [] value;

  final long madeAt;
  long undoneAt = Long.MAX_VALUE;

  /** The earlier write of the same key. */
  @Nullable Write older;

  /** The write of the same key that stood when this one was made. All between were undone. */
  @Nullable Write replaced;

  /** The transaction's write before this one, of any key. */
  final @Nullable Write previous;

  Write(byte @Nullable [] value, long madeAt, @Nullable Write previous) {
    this.value = value;
    this.madeAt = madeAt;
    this.previous = previous;
  }
}
