package io.scdb.sql.type;

/**
 * One column of a result. Schema and table are empty unless it shows a table's column as it is.
 *
 * @param name the table's name for the column, or else the label
 */
public record ResultColumn(
    String label,
    SqlType type,
    String schema,
    String table,
    String name,
    boolean nullable,
    boolean identity) {

  /** Describes a column that no table stands behind. */
  public static ResultColumn computed(String label, SqlType type) {
    return new ResultColumn(label, type, "", "", label, true, false);
  }
}
