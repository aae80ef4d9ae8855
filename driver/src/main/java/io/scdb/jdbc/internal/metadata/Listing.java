package io.scdb.jdbc.internal.metadata;

import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.jdbc.internal.result.ListedRows;
import io.scdb.jdbc.internal.result.ScdbResultSet;
import io.scdb.sql.type.ResultColumn;
import io.scdb.sql.type.SqlType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A metadata result that is being filled. */
final class Listing {
  private final List<ResultColumn> columns = new ArrayList<>();
  private final List<@Nullable Object[]> rows = new ArrayList<>();

  /** Takes column labels apart by white space. One that is not text has its type after a colon. */
  Listing(String layout) {
    for (String column : layout.strip().split("\\s+", -1)) {
      String[] parts = column.split(":", -1);
      SqlType type =
          switch (parts.length == 1 ? "text" : parts[1]) {
            case "text" -> SqlType.TEXT;
            case "boolean" -> SqlType.BOOLEAN;
            case "short" -> SqlType.SMALLINT;
            case "int" -> SqlType.INTEGER;
            case "long" -> SqlType.BIGINT;
            default -> throw new IllegalArgumentException(column);
          };
      columns.add(ResultColumn.computed(parts[0], type));
    }
  }

  void add(@Nullable Object... values) {
    if (values.length != columns.size()) {
      throw new IllegalArgumentException(values.length + " values for " + columns);
    }
    @Nullable Object[] row = new Object[values.length];
    Arrays.setAll(
        row,
        i -> values[i] instanceof Number number ? Long.valueOf(number.longValue()) : values[i]);
    rows.add(row);
  }

  /** The result scrolls, because tools often count its rows before they read them. */
  ResultSet toResultSet(SessionGate gate) throws SQLException {
    return ScdbResultSet.of(
        gate, null, new ListedRows(columns, rows), ScdbResultSet.Settings.SCROLLABLE);
  }
}
