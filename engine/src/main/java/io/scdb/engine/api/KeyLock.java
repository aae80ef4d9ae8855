package io.scdb.engine.api;

/** A lock on one key, from weakest to strongest. */
public enum KeyLock {
  /** Keeps the key in existence, for a foreign key. Conflicts with EXCLUSIVE only. */
  SHARE,
  /** For changing the value. Conflicts with UPDATE and EXCLUSIVE. */
  UPDATE,
  /** For adding or removing the key. Conflicts with every lock. */
  EXCLUSIVE
}
