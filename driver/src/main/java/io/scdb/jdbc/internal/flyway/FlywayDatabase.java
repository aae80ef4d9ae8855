package io.scdb.jdbc.internal.flyway;

import java.sql.Connection;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.database.base.Database;
import org.flywaydb.core.internal.database.base.Table;
import org.flywaydb.core.internal.jdbc.JdbcConnectionFactory;
import org.flywaydb.core.internal.jdbc.StatementInterceptor;

/** What Flyway needs to know of scdb's SQL. A migration that fails is rolled back whole. */
final class FlywayDatabase extends Database<FlywayConnection> {
  FlywayDatabase(
      Configuration configuration,
      JdbcConnectionFactory connections,
      StatementInterceptor interceptor) {
    super(configuration, connections, interceptor);
  }

  @Override
  protected FlywayConnection doGetConnection(Connection connection) {
    return new FlywayConnection(this, connection);
  }

  /** The driver and the database are one release. */
  @Override
  public void ensureSupported(Configuration configuration) {}

  @Override
  public boolean supportsDdlTransactions() {
    return true;
  }

  @Override
  public boolean catalogIsSchema() {
    return false;
  }

  @Override
  public String getBooleanTrue() {
    return "TRUE";
  }

  @Override
  public String getBooleanFalse() {
    return "FALSE";
  }

  @Override
  public String doQuote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  @SuppressWarnings("rawtypes") // Flyway's signature.
  @Override
  public String getRawCreateScript(Table table, boolean baseline) {
    String columns =
        """
         (installed_rank INTEGER PRIMARY KEY,
          version VARCHAR(50),
          description VARCHAR(200) NOT NULL,
          type VARCHAR(20) NOT NULL,
          script VARCHAR(1000) NOT NULL,
          checksum INTEGER,
          installed_by VARCHAR(100) NOT NULL,
          installed_on TIMESTAMP DEFAULT LOCALTIMESTAMP NOT NULL,
          execution_time INTEGER NOT NULL,
          success BOOLEAN NOT NULL);
        """;
    return "CREATE TABLE " + table + columns + (baseline ? getBaselineStatement(table) + ";" : "");
  }
}
