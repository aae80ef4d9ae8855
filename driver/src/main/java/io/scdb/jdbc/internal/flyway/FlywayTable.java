package io.scdb.jdbc.internal.flyway;

import java.sql.SQLException;
import java.util.List;
import org.flywaydb.core.internal.database.base.Table;
import org.flywaydb.core.internal.jdbc.JdbcTemplate;

/** A table, which for Flyway is mostly its history. */
final class FlywayTable extends Table<FlywayDatabase, FlywaySchema> {
  FlywayTable(JdbcTemplate jdbc, FlywayDatabase database, FlywaySchema schema, String name) {
    super(jdbc, database, schema, name);
  }

  @Override
  protected boolean doExists() throws SQLException {
    return schema.tables().stream().anyMatch(name::equalsIgnoreCase);
  }

  @Override
  protected void doDrop() throws SQLException {
    schema.drop("TABLE", List.of(name));
  }

  /** Locks a key that no migration has, so that there is a lock even while the history is empty. */
  @Override
  protected void doLock() throws SQLException {
    jdbcTemplate.update(database.getInsertStatement(this), -1, "", "lock", "", "", 0, "", 0, true);
    jdbcTemplate.update("DELETE FROM " + this + " WHERE installed_rank = -1");
  }
}
