package io.scdb.engine.lock;

import io.scdb.engine.api.KeyLock;
import io.scdb.engine.api.TransactionOptions;
import java.util.ArrayList;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** A transaction, as the lock table knows it. Guarded by the table's mutex. */
public final class Locker {
  final TransactionOptions options;
  final ArrayList<Claim> held = new ArrayList<>();
  @Nullable Claim waiting;
  @Nullable Condition wakeUp;

  /** The lock that the last request found already held, if any, and its mode then. */
  @Nullable Claim lastClaim;

  @Nullable KeyLock modeBeforeLast;

  public Locker(TransactionOptions options) {
    this.options = options;
  }
}
