package io.scdb.jdbc.internal.liquibase;

import java.util.List;
import java.util.StringJoiner;
import liquibase.database.Database;
import liquibase.sql.Sql;
import liquibase.sql.UnparsedSql;
import liquibase.sqlgenerator.SqlGeneratorChain;
import liquibase.sqlgenerator.core.InsertGenerator;
import liquibase.sqlgenerator.core.InsertOrUpdateGenerator;
import liquibase.statement.core.InsertOrUpdateStatement;
import liquibase.structure.core.Column;
import liquibase.util.StringUtil;

/** Inserts or updates a row of loadUpdateData. Without this, Liquibase would only insert. */
public final class Upserting extends InsertOrUpdateGenerator {
  @Override
  public int getPriority() {
    return PRIORITY_DATABASE;
  }

  @Override
  public boolean supports(InsertOrUpdateStatement statement, Database database) {
    return database instanceof ScdbLiquibaseDatabase;
  }

  @Override
  @SuppressWarnings("rawtypes") // Liquibase's signature.
  public Sql[] generateSql(
      InsertOrUpdateStatement statement, Database database, SqlGeneratorChain chain) {
    if (statement.getOnlyUpdate()) {
      return super.generateSql(statement, database, chain);
    }
    List<String> key = StringUtil.splitAndTrim(statement.getPrimaryKey(), ",");
    StringJoiner changes = new StringJoiner(", ", "UPDATE SET ", "").setEmptyValue("NOTHING");
    for (String column : statement.getColumnValues().keySet()) {
      if (!key.contains(column) && statement.getAllowColumnUpdate(column)) {
        String name = database.escapeObjectName(column, Column.class);
        changes.add(name + " = excluded." + name);
      }
    }
    String sql =
        new InsertGenerator().generateSql(statement, database, chain)[0].toSql()
            + " ON CONFLICT ("
            + database.escapeColumnNameList(statement.getPrimaryKey())
            + ") DO "
            + changes;
    return new Sql[] {new UnparsedSql(sql, getAffectedTable(statement))};
  }

  @Override
  protected String getRecordCheck(
      InsertOrUpdateStatement statement, Database database, String condition) {
    return "";
  }

  @Override
  protected String getElse(Database database) {
    return "";
  }
}
