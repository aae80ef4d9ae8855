package io.scdb.jdbc.internal.liquibase;

import liquibase.database.Database;
import liquibase.sqlgenerator.core.SetTableRemarksGenerator;
import liquibase.statement.core.SetTableRemarksStatement;

/** Keeps the remarks on a table, which Liquibase drops for a database that it does not know. */
public final class TableRemarks extends SetTableRemarksGenerator {
  @Override
  public int getPriority() {
    return PRIORITY_DATABASE;
  }

  @Override
  public boolean supports(SetTableRemarksStatement statement, Database database) {
    return database instanceof ScdbLiquibaseDatabase;
  }
}
