package io.scdb.jdbc.internal.metadata;

import io.scdb.jdbc.internal.gate.SessionGate;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists keys and indexes. */
final class KeyListings {
  private static final String ROW_IDENTIFIERS =
      """
      SCOPE:short COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int BUFFER_LENGTH:int
      DECIMAL_DIGITS:short PSEUDO_COLUMN:short
      """;

  private final SessionGate gate;

  KeyListings(SessionGate gate) {
    this.gate = gate;
  }

  ResultSet primaryKeys(@Nullable String schema, @Nullable String table) throws SQLException {
    Listing listing =
        new Listing("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ:short PK_NAME");
    for (SchemaQuery.Row row :
        primaryKey(schema, table).orderedBy("table_schema, table_name, column_name", gate)) {
      listing.add(
          null,
          row.get("table_schema"),
          row.get("table_name"),
          row.get("column_name"),
          row.get("ordinal_position"),
          row.get("index_name"));
    }
    return listing.toResultSet(gate);
  }

  /** The primary key's columns identify a row for as long as a session lasts. */
  ResultSet bestRowIdentifier(@Nullable String schema, @Nullable String table) throws SQLException {
    Listing listing = new Listing(ROW_IDENTIFIERS);
    for (SchemaQuery.Row part :
        primaryKey(schema, table).orderedBy("table_schema, table_name, ordinal_position", gate)) {
      SchemaQuery column =
          new SchemaQuery("columns")
              .ofTable(part.text("table_schema"), part.text("table_name"))
              .named("column_name", part.text("column_name"));
      for (SchemaQuery.Row row : column.orderedBy("ordinal_position", gate)) {
        TableListings.ColumnType declared = TableListings.ColumnType.of(row);
        listing.add(
            DatabaseMetaData.bestRowSession,
            row.get("column_name"),
            declared.type().code(),
            declared.type().typeName(),
            declared.size(),
            null,
            declared.digits(),
            DatabaseMetaData.bestRowNotPseudo);
      }
    }
    return listing.toResultSet(gate);
  }

  /** No column changes by itself with every update. */
  ResultSet versionColumns() throws SQLException {
    return new Listing(ROW_IDENTIFIERS).toResultSet(gate);
  }

  ResultSet indexes(@Nullable String schema, @Nullable String table, boolean onlyUnique)
      throws SQLException {
    Listing listing =
        new Listing(
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME NON_UNIQUE:boolean INDEX_QUALIFIER INDEX_NAME TYPE:short
            ORDINAL_POSITION:short COLUMN_NAME ASC_OR_DESC CARDINALITY:long PAGES:long
            FILTER_CONDITION
            """);
    Map<List<String>, @Nullable Object> sizes = new HashMap<>();
    for (SchemaQuery.Row index :
        new SchemaQuery("indexes")
            .ofTable(schema, table)
            .where("is_unique = 'YES'")
            .orderedBy("index_name", gate)) {
      sizes.put(indexOf(index), index.get("row_estimate"));
    }
    SchemaQuery parts = new SchemaQuery("index_columns").ofTable(schema, table);
    if (onlyUnique) {
      parts.where("is_unique = 'YES'");
    }
    String order =
        "is_unique DESC, is_primary_key DESC, index_name, table_schema, table_name, ordinal_position";
    for (SchemaQuery.Row row : parts.orderedBy(order, gate)) {
      listing.add(
          null,
          row.get("table_schema"),
          row.get("table_name"),
          !row.isYes("is_unique"),
          null,
          row.get("index_name"),
          row.isYes("is_primary_key")
              ? DatabaseMetaData.tableIndexClustered
              : DatabaseMetaData.tableIndexOther,
          row.get("ordinal_position"),
          row.get(row.get("column_name") == null ? "expression" : "column_name"),
          row.text("ordering").substring(0, 1),
          sizes.get(indexOf(row)),
          null,
          null);
    }
    return listing.toResultSet(gate);
  }

  ResultSet importedKeys(@Nullable String schema, @Nullable String table) throws SQLException {
    return foreignKeys(
        new SchemaQuery("key_column_usage").ofTable(schema, table),
        "referenced_table_schema, referenced_table_name");
  }

  ResultSet references(
      @Nullable String parentSchema,
      @Nullable String parent,
      @Nullable String childSchema,
      @Nullable String child)
      throws SQLException {
    SchemaQuery query =
        new SchemaQuery("key_column_usage")
            .named("referenced_table_schema", parentSchema)
            .named("referenced_table_name", parent)
            .ofTable(childSchema, child);
    return foreignKeys(query, "table_schema, table_name");
  }

  /** Keeps each key's columns together, where two keys join the same pair of tables. */
  private ResultSet foreignKeys(SchemaQuery query, String order) throws SQLException {
    Listing listing =
        new Listing(
            """
            PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME PKCOLUMN_NAME FKTABLE_CAT FKTABLE_SCHEM
            FKTABLE_NAME FKCOLUMN_NAME KEY_SEQ:short UPDATE_RULE:short DELETE_RULE:short FK_NAME
            PK_NAME DEFERRABILITY:short
            """);
    query.where("referenced_table_name IS NOT NULL");
    for (SchemaQuery.Row row :
        query.orderedBy(order + ", constraint_name, ordinal_position", gate)) {
      listing.add(
          null,
          row.get("referenced_table_schema"),
          row.get("referenced_table_name"),
          row.get("referenced_column_name"),
          null,
          row.get("table_schema"),
          row.get("table_name"),
          row.get("column_name"),
          row.get("ordinal_position"),
          rule(row.text("update_rule")),
          rule(row.text("delete_rule")),
          row.get("constraint_name"),
          row.get("referenced_constraint_name"),
          DatabaseMetaData.importedKeyNotDeferrable);
    }
    return listing.toResultSet(gate);
  }

  private static SchemaQuery primaryKey(@Nullable String schema, @Nullable String table) {
    return new SchemaQuery("index_columns").ofTable(schema, table).where("is_primary_key = 'YES'");
  }

  private static List<String> indexOf(SchemaQuery.Row row) {
    return List.of(row.text("table_schema"), row.text("table_name"), row.text("index_name"));
  }

  private static int rule(String action) {
    return switch (action) {
      case "CASCADE" -> DatabaseMetaData.importedKeyCascade;
      case "RESTRICT" -> DatabaseMetaData.importedKeyRestrict;
      case "SET NULL" -> DatabaseMetaData.importedKeySetNull;
      case "SET DEFAULT" -> DatabaseMetaData.importedKeySetDefault;
      default -> DatabaseMetaData.importedKeyNoAction;
    };
  }
}
