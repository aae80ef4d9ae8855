package io.scdb.jdbc.internal.liquibase;

import liquibase.database.Database;
import liquibase.sql.Sql;
import liquibase.sql.UnparsedSql;
import liquibase.sqlgenerator.SqlGeneratorChain;
import liquibase.sqlgenerator.core.AddAutoIncrementGenerator;
import liquibase.statement.core.AddAutoIncrementStatement;
import liquibase.structure.core.Column;

/** Makes a column an identity. */
public final class IdentityAdding extends AddAutoIncrementGenerator {
  @Override
  public int getPriority() {
    return PRIORITY_DATABASE;
  }

  @Override
  public boolean supports(AddAutoIncrementStatement statement, Database database) {
    return database instanceof ScdbLiquibaseDatabase;
  }

  @Override
  @SuppressWarnings("rawtypes") // Liquibase's signature.
  public Sql[] generateSql(
      AddAutoIncrementStatement statement, Database database, SqlGeneratorChain chain) {
    String sql =
        "ALTER TABLE "
            + database.escapeTableName(null, statement.getSchemaName(), statement.getTableName())
            + " ALTER COLUMN "
            + database.escapeObjectName(statement.getColumnName(), Column.class)
            + " ADD "
            + database.getAutoIncrementClause(
                statement.getStartWith(),
                statement.getIncrementBy(),
                statement.getGenerationType(),
                statement.getDefaultOnNull());
    return new Sql[] {new UnparsedSql(sql, getAffectedColumn(statement))};
  }
}
