package io.scdb.engine.api;

/** What a transaction sees of others. */
public enum Isolation {
  /** A new snapshot for each statement. */
  READ_COMMITTED,
  /** One snapshot, taken by the first statement. */
  REPEATABLE_READ,
  /** One snapshot, and the key ranges read are validated at commit. */
  SERIALIZABLE
}
