package io.scdb.jdbc.internal.liquibase;

import liquibase.database.Database;
import liquibase.sql.Sql;
import liquibase.sql.UnparsedSql;
import liquibase.sqlgenerator.SqlGeneratorChain;
import liquibase.sqlgenerator.core.DropIndexGenerator;
import liquibase.statement.core.DropIndexStatement;
import liquibase.structure.core.Index;

/** Names an index with its schema, which only dropping it takes. */
public final class IndexDropping extends DropIndexGenerator {
  @Override
  public int getPriority() {
    return PRIORITY_DATABASE;
  }

  @Override
  public boolean supports(DropIndexStatement statement, Database database) {
    return database instanceof ScdbLiquibaseDatabase;
  }

  @SuppressWarnings("rawtypes") // Liquibase's signature.
  @Override
  public Sql[] generateSql(
      DropIndexStatement statement, Database database, SqlGeneratorChain chain) {
    String name =
        database.escapeObjectName(
            null, statement.getTableSchemaName(), statement.getIndexName(), Index.class);
    return new Sql[] {new UnparsedSql("DROP INDEX " + name, getAffectedIndex(statement))};
  }
}
