package io.scdb.engine.state;

import io.scdb.engine.tree.Tree;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** All trees as of one commit. */
public final class Snapshot {
  private final long version;
  private final TreeTable trees;

  /** Counts those who read the snapshot, and one more until a newer one is published. */
  final AtomicInteger readers = new AtomicInteger(1);

  public Snapshot(long version, TreeTable trees) {
    this.version = version;
    this.trees = trees;
  }

  public long version() {
    return version;
  }

  public TreeTable trees() {
    return trees;
  }

  /** Returns a tree that is known to exist. */
  public Tree tree(int id) {
    return Objects.requireNonNull(trees.get(id)).tree();
  }
}
