package io.scdb.shell.format;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;

/** How a result column's values are written. */
public enum ValueKind {
  NUMBER,
  BOOLEAN,
  TEXT,
  JSON,
  BINARY,
  /** Dates, times and the like, whose text form is short and plain. */
  OTHER;

  /** Returns the kind of each column of a result. */
  public static List<ValueKind> of(ResultSetMetaData columns) throws SQLException {
    List<ValueKind> kinds = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      kinds.add(of(columns, column));
    }
    return kinds;
  }

  private static ValueKind of(ResultSetMetaData columns, int column) throws SQLException {
    return switch (columns.getColumnType(column)) {
      case Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.NUMERIC,
          Types.DECIMAL,
          Types.REAL,
          Types.DOUBLE ->
          NUMBER;
      case Types.BOOLEAN -> BOOLEAN;
      case Types.CHAR, Types.VARCHAR, Types.CLOB -> TEXT;
      case Types.BINARY, Types.VARBINARY, Types.BLOB -> BINARY;
      default -> columns.getColumnTypeName(column).matches("(?i)jsonb?") ? JSON : OTHER;
    };
  }

  /** Whether a value may be too large to load. */
  public boolean isUnbounded() {
    return this == TEXT || this == JSON || this == BINARY;
  }
}
