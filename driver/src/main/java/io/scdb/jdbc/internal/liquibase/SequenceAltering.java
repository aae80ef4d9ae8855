package io.scdb.jdbc.internal.liquibase;

import java.math.BigInteger;
import liquibase.database.Database;
import liquibase.sql.Sql;
import liquibase.sql.UnparsedSql;
import liquibase.sqlgenerator.SqlGeneratorChain;
import liquibase.sqlgenerator.core.AlterSequenceGenerator;
import liquibase.statement.core.AlterSequenceStatement;

/** Adds whether a sequence cycles, which Liquibase drops for a database that it does not know. */
public final class SequenceAltering extends AlterSequenceGenerator {
  @Override
  public int getPriority() {
    return PRIORITY_DATABASE;
  }

  @Override
  public boolean supports(AlterSequenceStatement statement, Database database) {
    return database instanceof ScdbLiquibaseDatabase;
  }

  @Override
  @SuppressWarnings("rawtypes") // Liquibase's signature.
  public Sql[] generateSql(
      AlterSequenceStatement statement, Database database, SqlGeneratorChain chain) {
    String sql = super.generateSql(statement, database, chain)[0].toSql();
    if (statement.getCycle() != null) {
      sql += statement.getCycle() ? " CYCLE" : " NO CYCLE";
    }
    if (statement.getCacheSize() != null) {
      sql += " CACHE " + statement.getCacheSize().max(BigInteger.ONE);
    }
    return new Sql[] {new UnparsedSql(sql, getAffectedSequence(statement))};
  }
}
