package io.scdb.jdbc.internal.gate;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/**
 * Something that a JDBC object holds in its session. It is given back when the lease is closed,
 * when the holder becomes unreachable, or when the connection closes, whichever comes first.
 */
public final class Lease extends PhantomReference<Object> {
  private final SessionGate gate;
  private @Nullable Runnable release;

  // The open leases of a gate form a ring, which keeps them reachable. Guarded by the gate's lock.
  private Lease previous = this;
  private Lease next = this;

  Lease(
      SessionGate gate,
      @Nullable Object holder,
      ReferenceQueue<Object> abandoned,
      @Nullable Runnable release) {
    super(holder, abandoned);
    this.gate = gate;
    this.release = release;
  }

  /** Safe from any thread, more than once, and never waits. */
  public void close() {
    gate.release(this);
  }

  void linkAfter(Lease head) {
    previous = head;
    next = head.next;
    next.previous = this;
    head.next = this;
  }

  Lease next() {
    return next;
  }

  void end() {
    Runnable action = release;
    if (action != null) {
      release = null;
      previous.next = next;
      next.previous = previous;
      previous = this;
      next = this;
      action.run();
    }
  }
}
