package io.scdb.sql.api;

/** The settings of a session. */
public record SessionState(boolean autoCommit, boolean readOnly, Level isolation, String schema) {
  /** An isolation level. */
  public enum Level {
    READ_COMMITTED,
    REPEATABLE_READ,
    SERIALIZABLE
  }
}
