package io.scdb.engine.lock;

import io.scdb.engine.api.KeyLock;
import io.scdb.engine.api.TransactionOptions;
import io.scdb.engine.api.TreeLock;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's locks. When its key locks outgrow their share of memory, it trades those of a
 * table for an exclusive lock on the table.
 */
public final class TransactionLocks {
  private static final int BYTES_PER_LOCK = 128;
  private static final int ATTEMPTS_PER_BUDGET = 16;

  private final LockTable locks;
  private final Locker locker;
  private final long budget;
  private final Map<Integer, Table> tables = new HashMap<>(4);
  private long keyBytes;
  private long nextAttempt;
  private @Nullable Table lastTable;
  private int lastKeyBytes;

  /** What the transaction holds of one table. */
  public static final class Table {
    private final int id;
    private boolean exclusive;
    private boolean defined;
    private long keyBytes;

    private Table(int id) {
      this.id = id;
    }

    public int id() {
      return id;
    }

    public boolean isDefined() {
      return defined;
    }

    /** Records that the exclusive lock is held as {@link TreeLock#DEFINE}. */
    public void markDefined() {
      defined = true;
    }
  }

  public TransactionLocks(LockTable locks, TransactionOptions options, long budget) {
    this.locks = locks;
    this.locker = new Locker(options);
    this.budget = budget;
    this.nextAttempt = budget;
  }

  public Table lockTable(int id, boolean exclusive) {
    Table table = tables.get(id);
    if (table == null || (exclusive && !table.exclusive)) {
      locks.acquire(locker, id, id, null, exclusive ? KeyLock.EXCLUSIVE : KeyLock.SHARE, true);
      table = tables.computeIfAbsent(id, Table::new);
    }
    table.exclusive |= exclusive;
    return table;
  }

  public boolean isDefined(int id) {
    Table table = tables.get(id);
    return table != null && table.defined;
  }

  /** The tables that are locked with {@link TreeLock#DEFINE}. */
  public Set<Integer> defined() {
    Set<Integer> defined = Set.of();
    for (Table table : tables.values()) {
      if (table.defined) {
        defined = defined.isEmpty() ? new HashSet<>() : defined;
        defined.add(table.id);
      }
    }
    return defined;
  }

  /** Returns false if the key is held by another and {@code wait} is false. */
  public boolean lockKey(Table table, int tree, byte[] key, KeyLock mode, boolean wait) {
    if (keyBytes > nextAttempt) {
      escalate(wait);
    }
    lastTable = null;
    if (table.exclusive) {
      return true;
    }
    LockTable.Outcome outcome = locks.acquire(locker, table.id, tree, key, mode, wait);
    lastTable = table;
    lastKeyBytes = outcome == LockTable.Outcome.TAKEN ? BYTES_PER_LOCK + key.length : 0;
    table.keyBytes += lastKeyBytes;
    keyBytes += lastKeyBytes;
    return outcome != LockTable.Outcome.REFUSED;
  }

  /** Gives up what the last {@link #lockKey} gained. */
  public void undoLastKey() {
    if (lastTable != null) {
      locks.undoLast(locker);
      lastTable.keyBytes -= lastKeyBytes;
      keyBytes -= lastKeyBytes;
      lastTable = null;
    }
  }

  public void releaseAll() {
    locks.releaseAll(locker);
  }

  /** Takes the table when it happens to be free; waits for it only at twice the budget. */
  private void escalate(boolean mayWait) {
    Table largest =
        Collections.max(tables.values(), Comparator.comparingLong(table -> table.keyBytes));
    boolean wait = mayWait && keyBytes > 2 * budget;
    if (locks.acquire(locker, largest.id, largest.id, null, KeyLock.EXCLUSIVE, wait)
        != LockTable.Outcome.REFUSED) {
      locks.releaseKeys(locker, largest.id);
      largest.exclusive = true;
      keyBytes -= largest.keyBytes;
      largest.keyBytes = 0;
    }
    nextAttempt = Math.max(budget, keyBytes + budget / ATTEMPTS_PER_BUDGET);
  }
}
