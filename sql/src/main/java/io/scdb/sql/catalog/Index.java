package io.scdb.sql.catalog;

import io.scdb.sql.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An index, or a table's primary key, whose tree is the table's own.
 *
 * <p>An entry's key is the encoded parts followed by the row's key, and its value is empty. In a
 * unique index, an entry with no NULL part has the parts alone as its key and the row's key as its
 * value, so that a duplicate is the same key.
 *
 * @param constraint whether it was declared as a PRIMARY KEY or UNIQUE constraint
 */
public record Index(
    String name,
    int tree,
    List<Part> parts,
    boolean unique,
    boolean constraint,
    @Nullable String comment) {
  /**
   * A column or an expression of an index.
   *
   * @param column a {@link Column#id}, or {@link #EXPRESSION}
   */
  public record Part(int column, @Nullable String expression, SqlType type, boolean descending) {
    public static final int EXPRESSION = -1;
  }

  /** Returns each part's {@link Part#column}. */
  public List<Integer> columns() {
    return parts.stream().map(Part::column).toList();
  }
}
