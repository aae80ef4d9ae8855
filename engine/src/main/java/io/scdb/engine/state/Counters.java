package io.scdb.engine.state;

import io.scdb.engine.api.Counter;
import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.io.Health;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** The trees' counters, and the source of tree ids. Each commit logs the counters that moved. */
public final class Counters {
  private final Health health;
  private final Map<Integer, TreeCounter> counters = new ConcurrentHashMap<>();
  private final AtomicInteger nextTree = new AtomicInteger(SystemTrees.FIRST_USER_TREE);
  private List<TreeCounter> moved = new ArrayList<>();

  /** A counter's value at some moment. */
  public record Reading(int tree, long value) {}

  public Counters(Health health) {
    this.health = health;
  }

  public Counter of(int tree) {
    return counter(tree);
  }

  public long valueOf(int tree) {
    TreeCounter counter = counters.get(tree);
    return counter == null ? 0 : counter.get();
  }

  /** Sets a counter to a value that was read from the disk. */
  public void restore(int tree, long value) {
    counter(tree).value.set(value);
  }

  public void forget(int tree) {
    counters.remove(tree);
  }

  public void forgetAllBut(TreeTable trees) {
    counters.keySet().removeIf(tree -> trees.get(tree) == null);
  }

  /** Has a counter logged by the next commit, even if it does not move again. */
  public void markMoved(int tree) {
    TreeCounter counter = counters.get(tree);
    if (counter != null) {
      mark(counter);
    }
  }

  /** Returns the counters that moved since the last call. */
  public synchronized List<Reading> takeMoved() {
    if (moved.isEmpty()) {
      return List.of();
    }
    List<Reading> readings = new ArrayList<>();
    for (TreeCounter counter : moved) {
      // In this order, a move that finds the mark still set is part of the reading.
      counter.marked = false;
      readings.add(new Reading(counter.tree, counter.get()));
    }
    moved = new ArrayList<>();
    return readings;
  }

  public int newTreeId() {
    if (nextTree.get() == Integer.MAX_VALUE) {
      throw new StorageException(
          Kind.TOO_LARGE, "the database has used up its ids for tables and indexes");
    }
    return nextTree.getAndIncrement();
  }

  public int nextTreeId() {
    return nextTree.get();
  }

  public void skipTreeIdsBelow(int id) {
    nextTree.accumulateAndGet(id, Math::max);
  }

  private TreeCounter counter(int tree) {
    TreeCounter counter = counters.get(tree);
    return counter != null ? counter : counters.computeIfAbsent(tree, id -> new TreeCounter(id));
  }

  private synchronized void mark(TreeCounter counter) {
    if (!counter.marked) {
      moved.add(counter);
      counter.marked = true;
    }
  }

  private final class TreeCounter implements Counter {
    final int tree;
    final AtomicLong value = new AtomicLong();
    volatile boolean marked;

    TreeCounter(int tree) {
      this.tree = tree;
    }

    @Override
    public long get() {
      return value.get();
    }

    @Override
    public boolean compareAndSet(long expected, long next) {
      health.checkWritable();
      if (!value.compareAndSet(expected, next)) {
        return false;
      }
      if (!marked) {
        mark(this);
      }
      return true;
    }
  }
}
