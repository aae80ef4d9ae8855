package io.scdb.sql.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table: a tree from the encoded primary key to the row.
 *
 * @param tree also the table's identity, and the owner of its indexes' trees
 * @param primaryKey null if rows are keyed by a hidden BIGINT from the tree's counter
 * @param indexes all but the primary key
 */
public record Table(
    int tree,
    String schema,
    String name,
    List<Column> columns,
    @Nullable Index primaryKey,
    List<Index> indexes,
    List<Check> checks,
    List<ForeignKey> foreignKeys,
    boolean temporary,
    @Nullable String comment) {

  /** Returns the place in {@link #columns} of the column with an id. */
  public int positionOf(int columnId) {
    for (int position = 0; position < columns.size(); position++) {
      if (columns.get(position).id() == columnId) {
        return position;
      }
    }
    throw new IllegalArgumentException(name + " has no column with id " + columnId);
  }
}
