package io.scdb.jdbc.internal.connection;

import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.sql.error.SqlState;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/** A savepoint. One with a name is the same as SQL's savepoint of that name. */
public final class ScdbSavepoint implements Savepoint {
  private final Connection connection;
  private final int id;
  private final @Nullable String name;

  ScdbSavepoint(Connection connection, int id, @Nullable String name) {
    this.connection = connection;
    this.id = id;
    this.name = name;
  }

  /** Returns the name by which the session knows a savepoint of a connection. */
  static String sessionName(Savepoint savepoint, Connection connection) throws SQLException {
    if (savepoint instanceof ScdbSavepoint ours && ours.connection == connection) {
      return ours.name == null ? "scdb savepoint " + ours.id : ours.name;
    }
    throw Errors.of(SqlState.INVALID_SAVEPOINT, "the savepoint is not one of this connection");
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
