package io.scdb.jdbc.internal.liquibase;

import io.scdb.jdbc.internal.metadata.Release;
import io.scdb.sql.api.ConnectionSettings;
import java.math.BigInteger;
import java.util.Objects;
import liquibase.CatalogAndSchema;
import liquibase.database.AbstractJdbcDatabase;
import liquibase.database.Database;
import liquibase.database.DatabaseConnection;
import liquibase.exception.DatabaseException;
import liquibase.snapshot.SnapshotGenerator;
import liquibase.statement.SqlStatement;
import liquibase.statement.core.RawParameterizedSqlStatement;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Index;
import liquibase.structure.core.Table;
import org.jspecify.annotations.Nullable;

/** Introduces scdb to Liquibase. */
public final class ScdbLiquibaseDatabase extends AbstractJdbcDatabase {
  /** Creates the instance that Liquibase asks. */
  public ScdbLiquibaseDatabase() {
    setCurrentDateTimeFunction("CURRENT_TIMESTAMP");
    sequenceNextValueFunction = "nextval('%s')";
    sequenceCurrentValueFunction = "currval('%s')";
  }

  /** The priority of a snapshot generator that replaces one of Liquibase's, for scdb alone. */
  static int outranking(int replaced, Database database) {
    return database instanceof ScdbLiquibaseDatabase && replaced > 0
        ? replaced + SnapshotGenerator.PRIORITY_DATABASE
        : SnapshotGenerator.PRIORITY_NONE;
  }

  @Override
  public String getShortName() {
    return Release.PRODUCT;
  }

  @Override
  protected String getDefaultDatabaseProductName() {
    return Release.PRODUCT;
  }

  @Override
  public int getPriority() {
    return PRIORITY_DEFAULT;
  }

  @Override
  public boolean isCorrectDatabaseImplementation(DatabaseConnection connection)
      throws DatabaseException {
    return Release.PRODUCT.equals(connection.getDatabaseProductName());
  }

  @Override
  public @Nullable String getDefaultDriver(String url) {
    return ConnectionSettings.accepts(url) ? "io.scdb.jdbc.ScdbDriver" : null;
  }

  @Override
  public @Nullable Integer getDefaultPort() {
    return null;
  }

  @Override
  public boolean requiresUsername() {
    return false;
  }

  @Override
  public boolean requiresPassword() {
    return false;
  }

  @Override
  public boolean supportsInitiallyDeferrableColumns() {
    return false;
  }

  @Override
  public boolean supportsCatalogInObjectName(Class<? extends DatabaseObject> type) {
    return false;
  }

  @Override
  public boolean supportsTablespaces() {
    return false;
  }

  @Override
  public boolean supportsDropTableCascadeConstraints() {
    return true;
  }

  @Override
  public boolean supportsCreateIfNotExists(Class<? extends DatabaseObject> type) {
    return type.isAssignableFrom(Table.class);
  }

  @Override
  protected SqlStatement getConnectionSchemaNameCallStatement() {
    return new RawParameterizedSqlStatement("SELECT current_schema");
  }

  /** With ORIGINAL_CASE, Liquibase would find no object whose name is written in another case. */
  @Override
  public CatalogAndSchema.CatalogAndSchemaCase getSchemaAndCatalogCase() {
    return CatalogAndSchema.CatalogAndSchemaCase.LOWER_CASE;
  }

  /** An index is created in its table's schema. */
  @Override
  public String escapeIndexName(String catalog, String schema, String name) {
    return escapeObjectName(name, Index.class);
  }

  /** Quotes do not change what a name means, so they are always safe. */
  @Override
  protected boolean mustQuoteObjectName(String name, Class<? extends DatabaseObject> type) {
    return true;
  }

  @Override
  public String getAutoIncrementClause(
      @Nullable BigInteger start,
      @Nullable BigInteger increment,
      String generation,
      Boolean defaultOnNull) {
    return "GENERATED "
        + ("ALWAYS".equalsIgnoreCase(generation) ? "ALWAYS" : "BY DEFAULT")
        + " AS IDENTITY"
        + (" (START WITH " + Objects.requireNonNullElse(start, BigInteger.ONE))
        + (" INCREMENT BY " + Objects.requireNonNullElse(increment, BigInteger.ONE) + ")");
  }
}
