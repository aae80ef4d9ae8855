package io.scdb.jdbc.internal.liquibase;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import liquibase.Scope;
import liquibase.database.Database;
import liquibase.exception.DatabaseException;
import liquibase.executor.ExecutorService;
import liquibase.snapshot.CachedRow;
import liquibase.snapshot.DatabaseSnapshot;
import liquibase.snapshot.SnapshotGenerator;
import liquibase.snapshot.jvm.UniqueConstraintSnapshotGenerator;
import liquibase.statement.core.RawParameterizedSqlStatement;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Relation;
import liquibase.structure.core.Schema;
import liquibase.structure.core.Table;
import liquibase.structure.core.UniqueConstraint;
import org.jspecify.annotations.Nullable;

/** Lists unique constraints for Liquibase. */
@SuppressWarnings("unchecked") // Liquibase's base class is, and so is an array of a generic type.
public final class UniqueConstraintSnapshots extends UniqueConstraintSnapshotGenerator {
  @Override
  public int getPriority(Class<? extends DatabaseObject> type, Database database) {
    return ScdbLiquibaseDatabase.outranking(super.getPriority(type, database), database);
  }

  @Override
  public Class<? extends SnapshotGenerator>[] replaces() {
    return (Class<? extends SnapshotGenerator>[])
        new Class<?>[] {UniqueConstraintSnapshotGenerator.class};
  }

  @Override
  protected List<CachedRow> listConstraints(Table table, DatabaseSnapshot snapshot, Schema schema)
      throws DatabaseException {
    return keyColumns(table, schema, snapshot.getDatabase()).stream()
        .map(row -> new CachedRow(new HashMap<>(row)))
        .toList();
  }

  @Override
  protected List<Map<String, ?>> listColumns(
      UniqueConstraint example, Database database, DatabaseSnapshot snapshot)
      throws DatabaseException {
    Map<String, List<Map<String, ?>>> constraints = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Map<String, ?> row : keyColumns(example.getRelation(), example.getSchema(), database)) {
      constraints.computeIfAbsent(text(row, "CONSTRAINT_NAME"), name -> new ArrayList<>()).add(row);
    }
    if (example.getName() != null) {
      return constraints.getOrDefault(example.getName(), List.of());
    }
    // A precondition may know only the columns.
    for (List<Map<String, ?>> rows : constraints.values()) {
      List<String> names = rows.stream().map(row -> text(row, "COLUMN_NAME")).toList();
      if (String.join(", ", names).equalsIgnoreCase(example.getColumnNames())) {
        return rows;
      }
    }
    return List.of();
  }

  private static String text(Map<String, ?> row, String column) {
    return String.valueOf(row.get(column));
  }

  /**
   * A row for each column of each of a table's unique constraints. Each has an index of its name.
   */
  private static List<Map<String, ?>> keyColumns(
      Relation table, @Nullable Schema schema, Database database) throws DatabaseException {
    String sql =
        """
        SELECT index_name AS constraint_name, index_name, table_schema AS index_schema, column_name
        FROM (SELECT * FROM information_schema.indexes WHERE lower(table_name) = lower(?)) i
          JOIN (SELECT * FROM information_schema.index_columns WHERE lower(table_name) = lower(?)) c
          USING (table_schema, table_name, index_name)
        WHERE lower(table_schema) = lower(coalesce(?, current_schema))
          AND is_constraint = 'YES' AND i.is_primary_key = 'NO'
        ORDER BY index_name, ordinal_position
        """;
    return Scope.getCurrentScope()
        .getSingleton(ExecutorService.class)
        .getExecutor("jdbc", database)
        .queryForList(
            new RawParameterizedSqlStatement(
                sql, table.getName(), table.getName(), schema == null ? null : schema.getName()));
  }
}
