package io.scdb.engine.api;

/** A lock on a table's trees. */
public enum TreeLock {
  /** For writing or locking keys. Many transactions hold it at once. */
  WRITE,
  /** For changing a definition. Keeps all other writers out; readers are not affected. */
  DEFINE
}
