package io.scdb.engine.lock;

import io.scdb.engine.api.KeyLock;
import org.jspecify.annotations.Nullable;

/** A lock that a transaction holds or waits for. */
final class Claim {
  final Lockable target;
  final Locker locker;

  /** The tree whose lock covers the target. */
  final int table;

  KeyLock mode;
  @Nullable Claim nextHolder;

  Claim(Lockable target, Locker locker, int table, KeyLock mode) {
    this.target = target;
    this.locker = locker;
    this.table = table;
    this.mode = mode;
  }
}
