package io.scdb.engine.io;

import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;

/** Identifiers that differ between opens, copies and machines. They are not secrets. */
public final class RandomIds {
  /** SecureRandom would add tens of milliseconds to the first open. */
  private static final SplittableRandom RANDOM =
      new SplittableRandom(
          ThreadLocalRandom.current().nextLong()
              ^ Long.rotateLeft(System.currentTimeMillis(), 22)
              ^ System.nanoTime());

  private RandomIds() {}

  /** Returns a number that is not zero. */
  public static synchronized long next() {
    long id = RANDOM.nextLong();
    return id == 0 ? 1 : id;
  }
}
