package io.scdb.jdbc.internal.flyway;

import java.sql.SQLException;
import java.util.List;
import org.flywaydb.core.internal.database.base.Schema;
import org.flywaydb.core.internal.jdbc.JdbcTemplate;

/** A schema, which Flyway creates, inspects and cleans. */
final class FlywaySchema extends Schema<FlywayDatabase, FlywayTable> {
  private static final String TABLES =
      "SELECT table_name FROM information_schema.tables WHERE lower(table_schema) = lower(?) AND table_type = ";
  private static final String SEQUENCES =
      "SELECT sequence_name FROM information_schema.sequences WHERE lower(sequence_schema) = lower(?)";

  FlywaySchema(JdbcTemplate jdbc, FlywayDatabase database, String name) {
    super(jdbc, database, name);
  }

  @Override
  protected boolean doExists() throws SQLException {
    return !names(
            "SELECT schema_name FROM information_schema.schemata WHERE lower(schema_name) = lower(?)")
        .isEmpty();
  }

  @Override
  protected boolean doEmpty() throws SQLException {
    return tables().isEmpty() && views().isEmpty() && names(SEQUENCES).isEmpty();
  }

  @Override
  protected void doCreate() throws SQLException {
    jdbcTemplate.execute("CREATE SCHEMA " + database.quote(name));
  }

  @Override
  protected void doDrop() throws SQLException {
    jdbcTemplate.execute("DROP SCHEMA " + database.quote(name) + " CASCADE");
  }

  @Override
  protected void doClean() throws SQLException {
    drop("VIEW", views());
    drop("TABLE", tables());
    drop("SEQUENCE", names(SEQUENCES));
  }

  @Override
  protected FlywayTable[] doAllTables() throws SQLException {
    return tables().stream().map(this::getTable).toArray(FlywayTable[]::new);
  }

  @Override
  public FlywayTable getTable(String table) {
    return new FlywayTable(jdbcTemplate, database, this, table);
  }

  List<String> tables() throws SQLException {
    return names(TABLES + "'BASE TABLE'");
  }

  /** An object may have gone already, with one that it depended on. */
  void drop(String kind, List<String> objects) throws SQLException {
    for (String object : objects) {
      jdbcTemplate.execute(
          "DROP " + kind + " IF EXISTS " + database.quote(name, object) + " CASCADE");
    }
  }

  private List<String> views() throws SQLException {
    return names(TABLES + "'VIEW'");
  }

  private List<String> names(String sql) throws SQLException {
    return jdbcTemplate.queryForStringList(sql, name);
  }
}
