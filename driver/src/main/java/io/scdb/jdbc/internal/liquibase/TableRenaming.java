package io.scdb.jdbc.internal.liquibase;

import liquibase.database.Database;
import liquibase.sql.Sql;
import liquibase.sql.UnparsedSql;
import liquibase.sqlgenerator.SqlGeneratorChain;
import liquibase.sqlgenerator.core.RenameTableGenerator;
import liquibase.statement.core.RenameTableStatement;
import liquibase.structure.core.Table;

/** Renames a table as the standard does, which is not Liquibase's default. */
public final class TableRenaming extends RenameTableGenerator {
  @Override
  public int getPriority() {
    return PRIORITY_DATABASE;
  }

  @Override
  public boolean supports(RenameTableStatement statement, Database database) {
    return database instanceof ScdbLiquibaseDatabase;
  }

  @SuppressWarnings("rawtypes") // Liquibase's signature.
  @Override
  public Sql[] generateSql(
      RenameTableStatement statement, Database database, SqlGeneratorChain chain) {
    String sql =
        "ALTER TABLE "
            + database.escapeTableName(null, statement.getSchemaName(), statement.getOldTableName())
            + " RENAME TO "
            + database.escapeObjectName(statement.getNewTableName(), Table.class);
    return new Sql[] {
      new UnparsedSql(sql, getAffectedOldTable(statement), getAffectedNewTable(statement))
    };
  }
}
