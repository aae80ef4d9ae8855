package io.scdb.jdbc.internal.liquibase;

import liquibase.database.Database;
import liquibase.snapshot.SnapshotGenerator;
import liquibase.snapshot.jvm.SequenceSnapshotGenerator;
import liquibase.statement.SqlStatement;
import liquibase.statement.core.RawParameterizedSqlStatement;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Schema;

/** Lists sequences for Liquibase. */
@SuppressWarnings("unchecked") // Liquibase's base class is, and so is an array of a generic type.
public final class SequenceSnapshots extends SequenceSnapshotGenerator {
  @Override
  public int getPriority(Class<? extends DatabaseObject> type, Database database) {
    return ScdbLiquibaseDatabase.outranking(super.getPriority(type, database), database);
  }

  @Override
  public Class<? extends SnapshotGenerator>[] replaces() {
    return (Class<? extends SnapshotGenerator>[]) new Class<?>[] {SequenceSnapshotGenerator.class};
  }

  @Override
  protected SqlStatement getSelectSequenceStatement(Schema schema, Database database) {
    return new RawParameterizedSqlStatement(
        """
        SELECT sequence_name, start_value, minimum_value AS min_value, maximum_value AS max_value,
          increment AS increment_by, cycle_option = 'YES' AS will_cycle
        FROM information_schema.sequences
        WHERE is_identity = 'NO' AND lower(sequence_schema) = lower(coalesce(?, current_schema))
        """,
        schema == null ? null : schema.getName());
  }
}
