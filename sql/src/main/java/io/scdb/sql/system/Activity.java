package io.scdb.sql.system;

import io.scdb.engine.api.Isolation;
import java.time.Instant;
import java.util.List;

/** What a database and its sessions are doing now. It is no part of any snapshot. */
public interface Activity {
  /** The open sessions, in the order of their ids. */
  List<SessionInfo> sessions();

  /** The options in force for the session that asks, without its password. */
  List<Setting> settings();

  long cachedStatements();

  long cachedStatementBytes();

  /**
   * A session.
   *
   * @param guest whether it is connected through the socket
   * @param current whether it is the one that asks
   */
  record SessionInfo(
      long id,
      String user,
      long processId,
      boolean guest,
      boolean current,
      Instant connected,
      boolean inTransaction,
      Isolation isolation,
      boolean readOnly) {}

  /**
   * An option.
   *
   * @param shared whether it belongs to the database, and not to one connection
   */
  record Setting(String name, String value, String byDefault, boolean shared, String meaning) {}
}
