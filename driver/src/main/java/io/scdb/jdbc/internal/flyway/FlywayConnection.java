package io.scdb.jdbc.internal.flyway;

import java.sql.SQLException;
import org.flywaydb.core.internal.database.base.Connection;

/** A connection's current schema, for Flyway. */
final class FlywayConnection extends Connection<FlywayDatabase> {
  FlywayConnection(FlywayDatabase database, java.sql.Connection connection) {
    super(database, connection);
  }

  @Override
  protected String getCurrentSchemaNameOrSearchPath() throws SQLException {
    return getJdbcConnection().getSchema();
  }

  @Override
  protected void doChangeCurrentSchemaOrSearchPathTo(String schema) throws SQLException {
    getJdbcConnection().setSchema(schema);
  }

  @Override
  public FlywaySchema getSchema(String name) {
    return new FlywaySchema(jdbcTemplate, database, name);
  }
}
