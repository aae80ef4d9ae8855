package io.scdb.shell.database;

/** What a command may do to a database. */
public enum Access {
  /** It must exist, and no byte of it changes. */
  READ,
  /** Like {@link #READ}, for a database that may be too damaged to open. */
  SALVAGE,
  /** It must exist. */
  WRITE,
  /** It is created if it does not exist. */
  CREATE
}
