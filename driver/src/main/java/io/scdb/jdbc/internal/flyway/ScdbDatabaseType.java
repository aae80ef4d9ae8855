package io.scdb.jdbc.internal.flyway;

import io.scdb.jdbc.internal.metadata.Release;
import io.scdb.sql.api.ConnectionSettings;
import java.sql.Connection;
import java.sql.Types;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.database.base.BaseDatabaseType;
import org.flywaydb.core.internal.database.base.Database;
import org.flywaydb.core.internal.jdbc.JdbcConnectionFactory;
import org.flywaydb.core.internal.jdbc.StatementInterceptor;
import org.flywaydb.core.internal.parser.Parser;
import org.flywaydb.core.internal.parser.ParsingContext;

/** Introduces scdb to Flyway. */
public final class ScdbDatabaseType extends BaseDatabaseType {

  @Override
  public String getName() {
    return Release.PRODUCT;
  }

  @Override
  public int getNullType() {
    return Types.NULL;
  }

  @Override
  public boolean handlesJDBCUrl(String url) {
    return ConnectionSettings.accepts(url);
  }

  @Override
  public String getDriverClass(String url, ClassLoader loader) {
    return "io.scdb.jdbc.ScdbDriver";
  }

  @Override
  public boolean handlesDatabaseProductNameAndVersion(
      String name, String version, Connection connection) {
    // Flyway has added the version to the name.
    return name.startsWith(Release.PRODUCT + " ");
  }

  @Override
  public Database<?> createDatabase(
      Configuration configuration,
      JdbcConnectionFactory connections,
      StatementInterceptor interceptor) {
    return new FlywayDatabase(configuration, connections, interceptor);
  }

  @Override
  public Parser createParser(
      Configuration configuration, ResourceProvider resources, ParsingContext context) {
    return new FlywayParser(configuration, context);
  }

  @Override
  public boolean detectUserRequiredByUrl(String url) {
    return false;
  }

  @Override
  public boolean detectPasswordRequiredByUrl(String url) {
    return false;
  }
}
