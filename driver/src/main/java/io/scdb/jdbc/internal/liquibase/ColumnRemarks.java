package io.scdb.jdbc.internal.liquibase;

import liquibase.database.Database;
import liquibase.sqlgenerator.core.SetColumnRemarksGenerator;
import liquibase.statement.core.SetColumnRemarksStatement;

/** Keeps the remarks on a column, which Liquibase drops for a database that it does not know. */
public final class ColumnRemarks extends SetColumnRemarksGenerator {
  @Override
  public int getPriority() {
    return PRIORITY_DATABASE;
  }

  @Override
  public boolean supports(SetColumnRemarksStatement statement, Database database) {
    return database instanceof ScdbLiquibaseDatabase;
  }
}
