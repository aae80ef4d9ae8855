package io.scdb.jdbc.internal.metadata;

import io.scdb.jdbc.internal.convert.JdbcType;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.type.SqlType;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists schemas, tables, columns and types. */
final class TableListings {
  private static final List<String> TABLE_TYPES =
      List.of("LOCAL TEMPORARY", "SYSTEM VIEW", "TABLE", "VIEW");
  private static final Set<String> SYSTEM_SCHEMAS = Set.of("information_schema", "scdb");
  private static final int DECIMAL_RADIX = 10;

  private final SessionGate gate;

  TableListings(SessionGate gate) {
    this.gate = gate;
  }

  /** A column's type in the terms of {@code getColumns}. */
  record ColumnType(JdbcType type, int size, @Nullable Integer digits) {
    static ColumnType of(SchemaQuery.Row column) {
      JdbcType type = JdbcType.withStandardName(column.text("data_type"));
      String declared =
          type == JdbcType.NUMERIC
              ? "numeric_precision"
              : type.hasFraction() ? "datetime_precision" : "character_maximum_length";
      int size = type.precision(column.number(declared, SqlType.UNLIMITED));
      int digits = column.number(type.hasFraction() ? "datetime_precision" : "numeric_scale", -1);
      return new ColumnType(type, size, digits < 0 ? null : digits);
    }
  }

  ResultSet schemas(@Nullable String pattern) throws SQLException {
    Listing listing = new Listing("TABLE_SCHEM TABLE_CATALOG");
    for (SchemaQuery.Row row :
        new SchemaQuery("schemata").like("schema_name", pattern).orderedBy("schema_name", gate)) {
      listing.add(row.get("schema_name"), null);
    }
    return listing.toResultSet(gate);
  }

  ResultSet tableTypes() throws SQLException {
    Listing listing = new Listing("TABLE_TYPE");
    TABLE_TYPES.forEach(listing::add);
    return listing.toResultSet(gate);
  }

  ResultSet tables(@Nullable String schema, @Nullable String table, String @Nullable [] types)
      throws SQLException {
    Listing listing =
        new Listing(
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME
            SELF_REFERENCING_COL_NAME REF_GENERATION
            """);
    List<SchemaQuery.Row> rows =
        new SchemaQuery("tables")
            .like("table_schema", schema)
            .like("table_name", table)
            .orderedBy("table_schema, table_name", gate);
    rows.sort(Comparator.comparing(TableListings::tableType));
    for (SchemaQuery.Row row : rows) {
      String type = tableType(row);
      if (types == null || Arrays.stream(types).anyMatch(type::equalsIgnoreCase)) {
        listing.add(
            null,
            row.get("table_schema"),
            row.get("table_name"),
            type,
            row.get("remarks"),
            null,
            null,
            null,
            null,
            null);
      }
    }
    return listing.toResultSet(gate);
  }

  ResultSet columns(@Nullable String schema, @Nullable String table, @Nullable String column)
      throws SQLException {
    Listing listing =
        new Listing(
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int
            BUFFER_LENGTH:int DECIMAL_DIGITS:int NUM_PREC_RADIX:int NULLABLE:int REMARKS COLUMN_DEF
            SQL_DATA_TYPE:int SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int
            IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:short
            IS_AUTOINCREMENT IS_GENERATEDCOLUMN
            """);
    SchemaQuery query =
        new SchemaQuery("columns")
            .like("table_schema", schema)
            .like("table_name", table)
            .like("column_name", column);
    for (SchemaQuery.Row row :
        query.orderedBy("table_schema, table_name, ordinal_position", gate)) {
      ColumnType declared = ColumnType.of(row);
      JdbcType type = declared.type();
      listing.add(
          null,
          row.get("table_schema"),
          row.get("table_name"),
          row.get("column_name"),
          type.code(),
          type.typeName(),
          declared.size(),
          null,
          declared.digits(),
          type.isNumber() ? DECIMAL_RADIX : null,
          row.isYes("is_nullable")
              ? DatabaseMetaData.columnNullable
              : DatabaseMetaData.columnNoNulls,
          row.get("remarks"),
          row.get("column_default"),
          null,
          null,
          type.isText() || type.isBinary()
              ? row.number("character_octet_length", Integer.MAX_VALUE)
              : null,
          row.get("ordinal_position"),
          row.get("is_nullable"),
          null,
          null,
          null,
          null,
          row.get("is_identity"),
          row.text("is_generated").equals("ALWAYS") ? "YES" : "NO");
    }
    return listing.toResultSet(gate);
  }

  ResultSet types() throws SQLException {
    Listing listing =
        new Listing(
            """
            TYPE_NAME DATA_TYPE:int PRECISION:int LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS
            NULLABLE:short CASE_SENSITIVE:boolean SEARCHABLE:short UNSIGNED_ATTRIBUTE:boolean
            FIXED_PREC_SCALE:boolean AUTO_INCREMENT:boolean LOCAL_TYPE_NAME MINIMUM_SCALE:short
            MAXIMUM_SCALE:short SQL_DATA_TYPE:int SQL_DATETIME_SUB:int NUM_PREC_RADIX:int
            """);
    JdbcType[] types = JdbcType.values();
    Arrays.sort(types, Comparator.comparingInt(JdbcType::code));
    for (JdbcType type : types) {
      String prefix = literalPrefix(type);
      int maximumScale =
          type == JdbcType.NUMERIC
              ? type.maximumPrecision()
              : type.hasFraction() ? JdbcType.FRACTION_DIGITS : 0;
      listing.add(
          type.typeName(),
          type.code(),
          type.maximumPrecision(),
          prefix,
          prefix == null ? null : "'",
          createParameters(type),
          DatabaseMetaData.typeNullable,
          type.isText(),
          type.isText() ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic,
          false,
          false,
          type.javaClass() == Integer.class || type.javaClass() == Long.class,
          type.typeName(),
          0,
          maximumScale,
          null,
          null,
          type.isNumber() ? DECIMAL_RADIX : null);
    }
    return listing.toResultSet(gate);
  }

  private static String tableType(SchemaQuery.Row table) {
    if (SYSTEM_SCHEMAS.contains(table.text("table_schema"))) {
      return "SYSTEM VIEW";
    }
    String type = table.text("table_type");
    return type.equals("BASE TABLE") ? "TABLE" : type;
  }

  private static @Nullable String literalPrefix(JdbcType type) {
    if (type.isNumber() || type == JdbcType.BOOLEAN) {
      return null;
    }
    return type.isBinary() ? "X'" : "'";
  }

  private static @Nullable String createParameters(JdbcType type) {
    return switch (type) {
      case NUMERIC -> "precision,scale";
      case CHAR, VARCHAR, BINARY, VARBINARY -> "length";
      case TIME, TIMESTAMP -> "scale";
      default -> null;
    };
  }
}
