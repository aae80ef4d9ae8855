package io.scdb.sql.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A foreign key, kept with its child table.
 *
 * @param columns the child's column ids
 * @param parent the parent table's tree
 * @param parentColumns the matching column ids, which form the primary key or a unique index
 */
public record ForeignKey(
    String name,
    List<Integer> columns,
    int parent,
    List<Integer> parentColumns,
    Action onDelete,
    Action onUpdate,
    @Nullable String comment) {

  /** What happens to child rows when their parent goes or changes its key. */
  public enum Action {
    NO_ACTION,
    RESTRICT,
    CASCADE,
    SET_NULL,
    SET_DEFAULT
  }
}
