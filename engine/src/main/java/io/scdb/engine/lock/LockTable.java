package io.scdb.engine.lock;

import io.scdb.engine.api.KeyLock;
import io.scdb.engine.api.LockInfo;
import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.io.Health;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All locks of a database. Waiters are served in the order they came. A wait that would close a
 * cycle is refused at once, so the waits never hold one.
 */
public final class LockTable {
  /** A waiter looks whether it was cancelled, less often the longer it has waited. */
  private static final long SHORTEST_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  private static final long LONGEST_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final int LARGE_TABLE = 1 << 16;

  private final Health health;
  private final IntFunction<String> treeNames;
  private final ReentrantLock mutex = new ReentrantLock();
  private final LongAdder waits = new LongAdder();
  private final LongAdder deadlocks = new LongAdder();
  private Map<Lockable, Lockable> targets = new HashMap<>();

  /** What came of a request. */
  public enum Outcome {
    /** The transaction held no lock on the target, and now does. */
    TAKEN,
    /** It held one, which is now at least as strong as was asked. */
    HELD,
    REFUSED
  }

  public LockTable(Health health, IntFunction<String> treeNames) {
    this.health = health;
    this.treeNames = treeNames;
  }

  /**
   * Locks a key, or with a null key a tree.
   *
   * @param table the tree whose lock covers this one
   */
  public Outcome acquire(
      Locker locker, int table, int tree, byte @Nullable [] key, KeyLock mode, boolean wait) {
    Lockable fresh = new Lockable(tree, key);
    mutex.lock();
    try {
      // Granting must not need memory, or a lock could be held that no list has.
      locker.held.ensureCapacity(locker.held.size() + 1);
      Lockable target = Objects.requireNonNullElse(targets.putIfAbsent(fresh, fresh), fresh);
      Claim held = target.heldBy(locker);
      Claim claim = new Claim(target, locker, table, mode);
      locker.lastClaim = null;
      locker.modeBeforeLast = held == null ? null : held.mode;
      if (held != null && held.mode.compareTo(mode) >= 0) {
        return Outcome.HELD;
      }
      if (!target.blocks(claim, null)) {
        grant(claim);
      } else if (wait) {
        await(claim);
      } else {
        return Outcome.REFUSED;
      }
      locker.lastClaim = held == null ? claim : held;
      return held == null ? Outcome.TAKEN : Outcome.HELD;
    } finally {
      mutex.unlock();
    }
  }

  /** Gives up what a transaction's last request gained. */
  public void undoLast(Locker locker) {
    mutex.lock();
    try {
      Claim claim = locker.lastClaim;
      locker.lastClaim = null;
      if (claim == null) {
        return;
      }
      if (locker.modeBeforeLast == null) {
        release(locker.held.remove(locker.held.size() - 1));
      } else {
        claim.mode = locker.modeBeforeLast;
        serve(claim.target);
      }
    } finally {
      mutex.unlock();
    }
  }

  /** Releases the key locks under a tree that the transaction now holds exclusively. */
  public void releaseKeys(Locker locker, int table) {
    mutex.lock();
    try {
      Predicate<Claim> covered = claim -> claim.table == table && claim.target.key != null;
      locker.lastClaim = null;
      locker.held.stream().filter(covered).forEach(this::release);
      locker.held.removeIf(covered);
    } finally {
      mutex.unlock();
    }
  }

  public void releaseAll(Locker locker) {
    mutex.lock();
    try {
      boolean large = targets.size() > LARGE_TABLE;
      for (Claim claim : locker.held) {
        release(claim);
      }
      locker.held.clear();
      if (large && targets.size() < LARGE_TABLE / 2) {
        // A hash map never gives back its buckets.
        targets = new HashMap<>(targets);
      }
    } finally {
      mutex.unlock();
    }
  }

  public List<LockInfo> list() {
    List<LockInfo> locks = new ArrayList<>();
    mutex.lock();
    try {
      for (Lockable target : targets.keySet()) {
        for (Claim claim = target.holders; claim != null; claim = claim.nextHolder) {
          locks.add(describe(claim, true));
        }
        for (Claim claim : target.waiters) {
          locks.add(describe(claim, false));
        }
      }
    } finally {
      mutex.unlock();
    }
    return locks;
  }

  public long waits() {
    return waits.sum();
  }

  public long deadlocks() {
    return deadlocks.sum();
  }

  private LockInfo describe(Claim claim, boolean granted) {
    int tree = claim.target.tree;
    return new LockInfo(
        claim.locker.options.owner(),
        tree,
        treeNames.apply(tree),
        claim.target.key,
        claim.mode,
        granted);
  }

  private static void grant(Claim claim) {
    Claim held = claim.target.heldBy(claim.locker);
    if (held != null) {
      held.mode = claim.mode;
    } else {
      claim.nextHolder = claim.target.holders;
      claim.target.holders = claim;
      claim.locker.held.add(claim);
    }
  }

  private void release(Claim claim) {
    claim.target.removeHolder(claim);
    serve(claim.target);
  }

  /** Grants the waiting claims that nothing blocks any more. */
  private void serve(Lockable target) {
    int index = 0;
    while (index < target.waiters.size()) {
      Claim claim = target.waiters.get(index);
      if (target.blocks(claim, null)) {
        index++;
      } else {
        target.waiters.remove(index);
        grant(claim);
        claim.locker.waiting = null;
        Objects.requireNonNull(claim.locker.wakeUp).signal();
      }
    }
    if (target.holders == null) {
      targets.remove(target);
    }
  }

  private void await(Claim claim) {
    Locker locker = claim.locker;
    Condition wakeUp = mutex.newCondition();
    locker.wakeUp = wakeUp;
    locker.waiting = claim;
    claim.target.enqueue(claim);
    waits.increment();
    try {
      refuseCycle(claim);
      long start = System.nanoTime();
      long timeout = TimeUnit.NANOSECONDS.convert(locker.options.lockTimeout());
      long left = timeout;
      while (locker.waiting != null) {
        if (left <= 0) {
          throw timedOut(claim);
        }
        long poll =
            Math.max(SHORTEST_POLL_NANOS, Math.min(LONGEST_POLL_NANOS, (timeout - left) / 4));
        if (wakeUp.awaitNanos(Math.min(left, poll)) <= 0) {
          pollCancellation(locker);
        }
        left = timeout - (System.nanoTime() - start);
      }
      health.checkOpen();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StorageException(
          Kind.INTERRUPTED, "interrupted while waiting for " + name(claim), e);
    } finally {
      if (locker.waiting != null) {
        locker.waiting = null;
        claim.target.waiters.remove(claim);
        serve(claim.target);
      }
    }
  }

  private void pollCancellation(Locker locker) {
    mutex.unlock();
    try {
      health.checkOpen();
      locker.options.cancellation().run();
    } finally {
      mutex.lock();
    }
  }

  private void refuseCycle(Claim claim) {
    // Following a long queue takes the square of its length, and mostly nobody waits for the
    // newcomer.
    List<Claim> held = claim.locker.held;
    if (held.size() <= claim.target.waiters.size()
        && held.stream().allMatch(own -> own.target.waiters.isEmpty())) {
      return;
    }
    Set<Locker> seen = new HashSet<>();
    Deque<Locker> blockers = new ArrayDeque<>();
    claim.target.blocks(claim, blockers);
    while (!blockers.isEmpty()) {
      Locker blocker = blockers.remove();
      if (blocker == claim.locker) {
        deadlocks.increment();
        throw new StorageException(
            Kind.DEADLOCK,
            "deadlock: session "
                + claim.locker.options.owner()
                + " needs "
                + name(claim)
                + ", held by "
                + holders(claim)
                + ", which in turn waits for it");
      }
      Claim next = blocker.waiting;
      if (next != null && seen.add(blocker)) {
        next.target.blocks(next, blockers);
      }
    }
  }

  private StorageException timedOut(Claim claim) {
    return new StorageException(
        Kind.LOCK_TIMEOUT,
        "timed out after "
            + claim.locker.options.lockTimeout().toMillis()
            + " ms waiting for "
            + name(claim)
            + ", held by "
            + holders(claim));
  }

  private String name(Claim claim) {
    return (claim.target.key == null ? "the lock on " : "the lock on a row of ")
        + treeNames.apply(claim.target.tree);
  }

  private static String holders(Claim claim) {
    List<String> owners = new ArrayList<>();
    for (Claim holder = claim.target.holders; holder != null; holder = holder.nextHolder) {
      if (holder.locker != claim.locker) {
        owners.add("session " + holder.locker.options.owner());
      }
    }
    return String.join(" and ", owners);
  }
}
