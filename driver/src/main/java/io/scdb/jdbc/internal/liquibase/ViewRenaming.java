package io.scdb.jdbc.internal.liquibase;

import liquibase.database.Database;
import liquibase.sql.Sql;
import liquibase.sql.UnparsedSql;
import liquibase.sqlgenerator.SqlGeneratorChain;
import liquibase.sqlgenerator.core.RenameViewGenerator;
import liquibase.statement.core.RenameViewStatement;
import liquibase.structure.core.View;

/** Renames a view. */
public final class ViewRenaming extends RenameViewGenerator {
  @Override
  public int getPriority() {
    return PRIORITY_DATABASE;
  }

  @Override
  public boolean supports(RenameViewStatement statement, Database database) {
    return database instanceof ScdbLiquibaseDatabase;
  }

  @Override
  @SuppressWarnings("rawtypes") // Liquibase's signature.
  public Sql[] generateSql(
      RenameViewStatement statement, Database database, SqlGeneratorChain chain) {
    String sql =
        "ALTER VIEW "
            + database.escapeViewName(null, statement.getSchemaName(), statement.getOldViewName())
            + " RENAME TO "
            + database.escapeObjectName(statement.getNewViewName(), View.class);
    return new Sql[] {
      new UnparsedSql(sql, getAffectedOldView(statement), getAffectedNewView(statement))
    };
  }
}
