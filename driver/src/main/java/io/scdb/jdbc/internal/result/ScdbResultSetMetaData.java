package io.scdb.jdbc.internal.result;

import io.scdb.jdbc.internal.convert.JdbcType;
import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.SelfWrapper;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.ResultColumn;
import io.scdb.sql.type.SqlType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The columns of a result. */
public final class ScdbResultSetMetaData implements ResultSetMetaData, SelfWrapper {
  private final List<ResultColumn> columns;
  private final SqlType[] types;
  private @Nullable Map<String, Integer> foundLabels;

  public ScdbResultSetMetaData(List<ResultColumn> columns) {
    this.columns = columns;
    this.types = new SqlType[columns.size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = columns.get(i).type();
    }
  }

  /** Whether this describes the very same list, as it does when a cached plan runs again. */
  @SuppressWarnings("ReferenceEquality") // Comparing the elements would cost more than it saves.
  public boolean describes(List<ResultColumn> other) {
    return columns == other;
  }

  @Override
  public int getColumnCount() {
    return types.length;
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return column(column).label();
  }

  @Override
  public String getColumnName(int column) throws SQLException {
    return column(column).name();
  }

  @Override
  public String getTableName(int column) throws SQLException {
    return column(column).table();
  }

  @Override
  public String getSchemaName(int column) throws SQLException {
    return column(column).schema();
  }

  @Override
  public String getCatalogName(int column) throws SQLException {
    checkIndex(column);
    return "";
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return jdbcType(column).code();
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return jdbcType(column).typeName();
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return jdbcType(column).javaClass().getName();
  }

  @Override
  public int getPrecision(int column) throws SQLException {
    return jdbcType(column).precision(type(column).precision());
  }

  @Override
  public int getScale(int column) throws SQLException {
    return jdbcType(column).scale(type(column));
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    return jdbcType(column).displaySize(type(column));
  }

  @Override
  public int isNullable(int column) throws SQLException {
    return column(column).nullable() ? columnNullable : columnNoNulls;
  }

  @Override
  public boolean isAutoIncrement(int column) throws SQLException {
    return column(column).identity();
  }

  @Override
  public boolean isCaseSensitive(int column) throws SQLException {
    return jdbcType(column).isText();
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return jdbcType(column).isNumber();
  }

  @Override
  public boolean isSearchable(int column) throws SQLException {
    checkIndex(column);
    return true;
  }

  @Override
  public boolean isCurrency(int column) throws SQLException {
    checkIndex(column);
    return false;
  }

  @Override
  public boolean isReadOnly(int column) throws SQLException {
    return column(column).table().isEmpty();
  }

  @Override
  public boolean isWritable(int column) throws SQLException {
    return !isReadOnly(column);
  }

  @Override
  public boolean isDefinitelyWritable(int column) throws SQLException {
    checkIndex(column);
    return false;
  }

  SqlType type(int column) throws SQLException {
    checkIndex(column);
    return types[column - 1];
  }

  /** Finds the first column with a label in any case, or else with that name or as table.name. */
  int find(String label) throws SQLException {
    if (foundLabels == null) {
      foundLabels = new HashMap<>();
    }
    Integer found = foundLabels.get(Errors.required(label, "a column's label"));
    if (found == null) {
      found = search(label);
      foundLabels.put(label, found);
    }
    return found;
  }

  private int search(String label) throws SQLException {
    for (int i = 0; i < types.length; i++) {
      if (columns.get(i).label().equalsIgnoreCase(label)) {
        return i + 1;
      }
    }
    StringJoiner labels = new StringJoiner(", ");
    for (int i = 0; i < types.length; i++) {
      ResultColumn column = columns.get(i);
      if (label.equalsIgnoreCase(column.name())
          || label.equalsIgnoreCase(column.table() + "." + column.name())) {
        return i + 1;
      }
      labels.add(column.label());
    }
    throw Errors.of(
        SqlState.UNDEFINED_COLUMN, "the result has no column \"" + label + "\"; it has: " + labels);
  }

  private ResultColumn column(int column) throws SQLException {
    checkIndex(column);
    return columns.get(column - 1);
  }

  private JdbcType jdbcType(int column) throws SQLException {
    return JdbcType.of(type(column));
  }

  private void checkIndex(int column) throws SQLException {
    if (column < 1 || column > types.length) {
      throw Errors.indexOutOfRange("column", column, types.length);
    }
  }
}
