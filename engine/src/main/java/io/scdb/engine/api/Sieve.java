package io.scdb.engine.api;

/**
 * Rules out entries by their values, a page of them at a time. It only saves work: a cursor may
 * also give entries that it never showed to its sieve.
 */
public interface Sieve {
  /** Whether the next page is worth preparing. */
  boolean isUseful();

  /**
   * Moves the entries that may be wanted to the arrays' starts, in their order, and counts them.
   *
   * @param starts with {@code ends}, where each value lies in the page; the sieve may change them.
   *     A value that lies elsewhere is shown as empty, and has to be kept
   * @param numbers what the cursor knows the entries by
   */
  int sift(byte[] page, int[] starts, int[] ends, int[] numbers, int count);
}
