package io.scdb.jdbc.internal.result;

import io.scdb.sql.api.ResultRows;
import io.scdb.sql.type.ResultColumn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that the driver has made itself. */
public final class ListedRows implements ResultRows {
  private final List<ResultColumn> columns;
  private final List<@Nullable Object[]> rows;
  private int position = -1;

  public ListedRows(List<ResultColumn> columns, List<@Nullable Object[]> rows) {
    this.columns = columns;
    this.rows = rows;
  }

  @Override
  public List<ResultColumn> columns() {
    return columns;
  }

  @Override
  public boolean next() {
    return ++position < rows.size();
  }

  @Override
  public @Nullable Object get(int column) {
    return rows.get(position)[column];
  }

  @Override
  public boolean isNull(int column) {
    return get(column) == null;
  }

  @Override
  public long getLong(int column) {
    return get(column) instanceof Long value ? value : 0;
  }

  @Override
  public void close() {}
}
