package io.scdb.tck.benchmark.database;

/** What a commit that has returned must survive. */
public enum Durability {
  /** Power loss, as with scdb's default, {@code sync=full}. */
  FORCED,
  /** A killed process, as with {@code sync=normal}. */
  UNFORCED
}
