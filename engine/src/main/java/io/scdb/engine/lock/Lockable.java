package io.scdb.engine.lock;

import io.scdb.engine.api.KeyLock;
import io.scdb.engine.io.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tree or a key, with those who hold it and those who wait. Guarded by the table's mutex. */
final class Lockable {
  final int tree;

  /** Null for the tree itself. */
  final byte @Nullable [] key;

  private final int hash;
  @Nullable Claim holders;

  /** In the order in which they are served. */
  List<Claim> waiters = List.of();

  Lockable(int tree, byte @Nullable [] key) {
    this.tree = tree;
    this.key = key;
    this.hash = key == null ? tree : (int) Bytes.hash(tree, key, 0, key.length);
  }

  @Nullable Claim heldBy(Locker locker) {
    Claim claim = holders;
    while (claim != null && claim.locker != locker) {
      claim = claim.nextHolder;
    }
    return claim;
  }

  /** Tells whether a claim has to wait, and adds those it has to wait for to a list, if given. */
  boolean blocks(Claim claim, @Nullable Collection<Locker> blockers) {
    boolean blocked = false;
    for (Claim holder = holders; holder != null; holder = holder.nextHolder) {
      blocked |= conflicts(claim, holder, blockers);
    }
    if (blocked && blockers == null) {
      return true;
    }
    // A holder that asks for more goes ahead of the waiters, which may well be waiting for it.
    if (!waiters.isEmpty() && heldBy(claim.locker) == null) {
      for (int i = 0; i < waiters.size() && waiters.get(i) != claim; i++) {
        blocked |= conflicts(claim, waiters.get(i), blockers);
        if (blocked && blockers == null) {
          return true;
        }
      }
    }
    return blocked;
  }

  void enqueue(Claim claim) {
    if (waiters.isEmpty()) {
      waiters = new ArrayList<>();
    }
    waiters.add(heldBy(claim.locker) == null ? waiters.size() : 0, claim);
  }

  void removeHolder(Claim claim) {
    if (holders == claim) {
      holders = claim.nextHolder;
    }
    for (Claim holder = holders; holder != null; holder = holder.nextHolder) {
      if (holder.nextHolder == claim) {
        holder.nextHolder = claim.nextHolder;
        return;
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lockable that && tree == that.tree && Arrays.equals(key, that.key);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  private static boolean conflicts(
      Claim claim, Claim other, @Nullable Collection<Locker> blockers) {
    boolean conflict =
        other.locker != claim.locker
            && (claim.mode == KeyLock.EXCLUSIVE
                || other.mode == KeyLock.EXCLUSIVE
                || (claim.mode == KeyLock.UPDATE && other.mode == KeyLock.UPDATE));
    if (conflict && blockers != null) {
      blockers.add(other.locker);
    }
    return conflict;
  }
}
