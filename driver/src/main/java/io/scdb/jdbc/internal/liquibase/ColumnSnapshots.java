package io.scdb.jdbc.internal.liquibase;

import java.sql.Types;
import liquibase.database.Database;
import liquibase.snapshot.CachedRow;
import liquibase.snapshot.SnapshotGenerator;
import liquibase.snapshot.jvm.ColumnSnapshotGenerator;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Column;
import liquibase.structure.core.DataType;

/** Gives a column's type as it is declared. JDBC's size is mostly no parameter of the type. */
@SuppressWarnings("unchecked") // Liquibase's base class is, and so is an array of a generic type.
public final class ColumnSnapshots extends ColumnSnapshotGenerator {
  @Override
  public int getPriority(Class<? extends DatabaseObject> type, Database database) {
    return ScdbLiquibaseDatabase.outranking(super.getPriority(type, database), database);
  }

  @Override
  public Class<? extends SnapshotGenerator>[] replaces() {
    return (Class<? extends SnapshotGenerator>[]) new Class<?>[] {ColumnSnapshotGenerator.class};
  }

  @Override
  protected DataType readDataType(CachedRow row, Column column, Database database) {
    int code = row.getInt("DATA_TYPE");
    int size = row.getInt("COLUMN_SIZE");
    Integer digits = row.getInt("DECIMAL_DIGITS");
    DataType type = new DataType(row.getString("TYPE_NAME"));
    type.setDataTypeId(code);
    switch (code) {
      case Types.CHAR, Types.VARCHAR, Types.BINARY, Types.VARBINARY ->
          type.setColumnSize(size == Integer.MAX_VALUE ? null : size);
      case Types.NUMERIC -> {
        type.setColumnSize(size == 0 ? null : size);
        type.setDecimalDigits(digits);
      }
      case Types.TIME, Types.TIMESTAMP, Types.TIME_WITH_TIMEZONE, Types.TIMESTAMP_WITH_TIMEZONE ->
          type.setTypeName(type.getTypeName().replaceFirst("\\w+", "$0(" + digits + ")"));
      default -> {}
    }
    return type;
  }
}
