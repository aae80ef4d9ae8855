package io.scdb.sql.ddl;

import io.scdb.sql.analyze.Analyzer;
import io.scdb.sql.catalog.Table;
import io.scdb.sql.plan.Relation;
import io.scdb.sql.plan.Scalar;
import io.scdb.sql.plan.Symbol;
import java.util.List;

/**
 * A scan of a table's own rows, and expressions over them. The planner is shown no index and no NOT
 * NULL, so it takes on trust nothing that a statement is about to build or verify.
 */
final class RowScope {
  private static final Table NO_COLUMNS =
      new Table(
          0,
          "",
          "row",
          List.of(),
          0,
          null,
          List.of(),
          List.of(),
          List.of(),
          Table.Lifetime.PERMANENT,
          null);

  private final Relation.Scan scan;

  RowScope(Table table) {
    TableDraft draft = new TableDraft(TableDraft.bare(table));
    draft.columns.replaceAll(column -> ColumnDraft.changed(column, it -> it.nullable = true));
    scan = Relation.Scan.of(draft.toTable(), table.name());
  }

  Relation.Scan scan() {
    return scan;
  }

  Symbol column(int id) {
    return scan.columns().get(scan.table().positionOf(id));
  }

  /** Analyzes an expression that has no subquery. */
  Scalar analyze(String expression) {
    return Analyzer.expression(expression, scan);
  }

  /**
   * Analyzes an expression that reads no column, at a cost that the table's width does not raise.
   */
  static Scalar analyzeDefault(String expression) {
    return Analyzer.expression(expression, Relation.Scan.of(NO_COLUMNS, NO_COLUMNS.name()));
  }
}
