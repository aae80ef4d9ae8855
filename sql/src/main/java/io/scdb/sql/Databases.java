package io.scdb.sql;

import io.scdb.sql.api.ConnectionSettings;
import io.scdb.sql.api.Session;
import io.scdb.sql.session.LocalSession;

/** Connects to databases in this JVM. */
public final class Databases {
  private Databases() {}

  /** Opens a session, and its database unless another session has it open. */
  public static Session connect(ConnectionSettings settings) {
    return LocalSession.open(settings);
  }
}
