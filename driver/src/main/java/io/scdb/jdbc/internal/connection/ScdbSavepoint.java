package io.scdb.jdbc.internal.connection;

import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.sql.api.Session;
import io.scdb.sql.error.SqlState;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/**
 * A savepoint. Names may repeat, so the session knows it by a name made from its id. One that the
 * user has named is a second savepoint straight after that, for SQL to roll back to.
 */
public final class ScdbSavepoint implements Savepoint {
  private final Connection connection;
  private final int id;
  private final @Nullable String name;

  ScdbSavepoint(Connection connection, int id, @Nullable String name) {
    this.connection = connection;
    this.id = id;
    this.name = name;
  }

  static ScdbSavepoint of(Savepoint savepoint, Connection connection) throws SQLException {
    if (savepoint instanceof ScdbSavepoint ours && ours.connection == connection) {
      return ours;
    }
    throw Errors.of(SqlState.INVALID_SAVEPOINT, "the savepoint is not one of this connection");
  }

  void set(Session session) {
    session.setSavepoint(uniqueName());
    setGivenName(session);
  }

  void rollBack(Session session) {
    session.rollbackToSavepoint(uniqueName());
    setGivenName(session);
  }

  void release(Session session) {
    session.releaseSavepoint(uniqueName());
  }

  private void setGivenName(Session session) {
    if (name != null) {
      session.setSavepoint(name);
    }
  }

  private String uniqueName() {
    return (name == null ? "" : name + ", ") + "JDBC savepoint " + id;
  }

  @Override
  public int getSavepointId() throws SQLException {
    if (name != null) {
      throw Errors.of(SqlState.INVALID_SAVEPOINT, "a named savepoint has no id");
    }
    return id;
  }

  @Override
  public String getSavepointName() throws SQLException {
    if (name == null) {
      throw Errors.of(SqlState.INVALID_SAVEPOINT, "the savepoint has no name");
    }
    return name;
  }
}
