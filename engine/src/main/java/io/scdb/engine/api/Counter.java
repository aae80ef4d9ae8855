package io.scdb.engine.api;

/**
 * A number that belongs to a tree, starts at zero and stands outside transactions: it is never
 * rolled back and never waits. A move is durable no later than the next commit that writes, of any
 * transaction, or a clean close.
 */
public interface Counter {
  long get();

  boolean compareAndSet(long expected, long value);
}
