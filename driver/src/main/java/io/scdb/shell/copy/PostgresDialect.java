package io.scdb.shell.copy;

import io.scdb.shell.database.Queries;
import io.scdb.shell.schema.Catalog;
import io.scdb.shell.schema.CatalogQueries;
import io.scdb.shell.schema.CatalogReader;
import io.scdb.shell.schema.Column;
import io.scdb.shell.schema.ColumnType;
import io.scdb.shell.schema.Name;
import io.scdb.shell.schema.Spelling;
import io.scdb.shell.schema.Table;
import io.scdb.shell.text.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Consumer;

/** PostgreSQL 12 and later. Plain names get lower case, so that SQL finds them without quotes. */
final class PostgresDialect extends Spelling implements Dialect {
  /** The relations of users: not the system's, an extension's, or a partition of another. */
  private static final String RELATIONS =
      """
      WITH r AS (
        SELECT c.oid, n.nspname AS s, c.relname AS n, c.relkind AS kind, c.relrowsecurity AS secured
        FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE n.nspname !~ '^(pg_|information_schema$)' AND NOT c.relispartition
          AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')),
      i AS (
        SELECT r.s, r.n, x.relname AS name, i.*,
          m.amname NOT IN ('btree', 'hash') OR i.indpred IS NOT NULL
            OR pg_get_indexdef(i.indexrelid) LIKE '% NULLS NOT DISTINCT%' AS special
        FROM pg_index i JOIN r ON r.oid = i.indrelid
        JOIN pg_class x ON x.oid = i.indexrelid JOIN pg_am m ON m.oid = x.relam
        WHERE NOT EXISTS (
          SELECT FROM pg_constraint WHERE conindid = i.indexrelid AND contype IN ('p', 'u', 'x')))
      """;

  private static final String ACTION =
      "CASE k.conf%stype WHEN 'c' THEN 'CASCADE' WHEN 'r' THEN 'RESTRICT' WHEN 'n' THEN 'SET NULL'"
          + " WHEN 'd' THEN 'SET DEFAULT' ELSE 'NO ACTION' END";

  private static final String TABLES =
      """
      SELECT s, n, CASE kind WHEN 'v' THEN rtrim(pg_get_viewdef(oid), ';') END, 'public'
      FROM r WHERE kind IN ('r', 'p', 'v') ORDER BY 1, 2""";

  private static final String COLUMNS =
      """
      SELECT r.s, r.n, a.attname,
        CASE WHEN t.typtype = 'd' THEN format_type(t.typbasetype, t.typtypmod)
          WHEN t.typname = 'interval' THEN 'interval' ELSE format_type(t.oid, a.atttypmod) END,
        NOT a.attnotnull,
        CASE WHEN a.attgenerated = '' THEN pg_get_expr(d.adbin, d.adrelid) END,
        CASE WHEN a.attgenerated <> '' THEN pg_get_expr(d.adbin, d.adrelid) END,
        a.attidentity = 'a'
      FROM r JOIN pg_attribute a ON a.attrelid = r.oid AND a.attnum > 0 AND NOT a.attisdropped
      JOIN pg_type t ON t.oid = a.atttypid
      LEFT JOIN pg_attrdef d ON d.adrelid = r.oid AND d.adnum = a.attnum
      ORDER BY a.attnum""";

  private static final String KEYS =
      """
      SELECT r.s, r.n, k.oid, k.conname,
        CASE k.contype WHEN 'p' THEN 'PRIMARY KEY' WHEN 'u' THEN 'UNIQUE' ELSE 'FOREIGN KEY' END,
        a.attname, p.s, p.n, b.attname, %s, %s
      FROM r JOIN pg_constraint k
        ON k.conrelid = r.oid AND k.contype IN ('p', 'u', 'f') AND k.conparentid = 0
      CROSS JOIN generate_subscripts(k.conkey, 1) part
      JOIN pg_attribute a ON a.attrelid = r.oid AND a.attnum = k.conkey[part]
      LEFT JOIN r p ON p.oid = k.confrelid
      LEFT JOIN pg_attribute b ON b.attrelid = p.oid AND b.attnum = k.confkey[part]
      WHERE k.contype <> 'f' OR p.oid IS NOT NULL
      ORDER BY k.contype <> 'p', k.conname, part"""
          .formatted(ACTION.formatted("upd"), ACTION.formatted("del"));

  private static final String CHECKS =
      """
      SELECT r.s, r.n, k.conname, pg_get_expr(k.conbin, r.oid)
      FROM r JOIN pg_constraint k ON k.conrelid = r.oid AND k.contype = 'c' ORDER BY 3""";

  private static final String INDEXES =
      """
      SELECT i.s, i.n, i.name, i.indisunique, a.attname,
        pg_get_indexdef(i.indexrelid, part + 1, false), i.indoption[part] & 1 = 1
      FROM i CROSS JOIN generate_series(0, i.indnkeyatts - 1) part
      LEFT JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[part]
      WHERE NOT i.special ORDER BY i.name, part""";

  /** A SERIAL column counts as an identity. The positions are read one by one. */
  private static final String SEQUENCES =
      """
      SELECT r.s, r.n, format_type(coalesce(a.atttypid, q.seqtypid), NULL), q.seqstart,
        q.seqincrement, q.seqmin, q.seqmax, q.seqcycle, CASE r.oid %s END, t.n, a.attname,
        coalesce(d.deptype = 'i' OR (a.atttypid = q.seqtypid AND pg_get_expr(v.adbin, v.adrelid)
          = format('nextval(%%L::regclass)', r.oid::regclass)), false)
      FROM r JOIN pg_sequence q ON q.seqrelid = r.oid
      LEFT JOIN pg_depend d
        ON d.objid = r.oid AND d.classid = 'pg_class'::regclass AND d.deptype IN ('a', 'i')
      LEFT JOIN r t ON t.oid = d.refobjid
      LEFT JOIN pg_attribute a ON a.attrelid = t.oid AND a.attnum = d.refobjsubid
      LEFT JOIN pg_attrdef v ON v.adrelid = t.oid AND v.adnum = a.attnum
      ORDER BY 1, 2""";

  private static final String POSITION =
      """
       WHEN %s THEN (
        SELECT CASE WHEN NOT is_called THEN last_value
          WHEN last_value::numeric + q.seqincrement BETWEEN q.seqmin AND q.seqmax
            THEN last_value + q.seqincrement
          WHEN q.seqcycle THEN CASE WHEN q.seqincrement > 0 THEN q.seqmin ELSE q.seqmax END END
        FROM %s)""";

  private static final String COMMENTS =
      """
      SELECT CASE WHEN d.objsubid > 0 THEN 'COLUMN' WHEN r.kind = 'v' THEN 'VIEW' ELSE 'TABLE' END,
        r.s, r.n, a.attname, d.description
      FROM r JOIN pg_description d ON d.objoid = r.oid AND d.classoid = 'pg_class'::regclass
      LEFT JOIN pg_attribute a ON a.attrelid = r.oid AND a.attnum = d.objsubid
      WHERE r.kind IN ('r', 'p', 'v')""";

  private static final String LOSSES =
      """
      SELECT CASE kind WHEN 'm' THEN 'materialized view ' WHEN 'f' THEN 'foreign table '
        ELSE 'the partitions of ' END || n FROM r WHERE kind IN ('m', 'f', 'p')
      UNION ALL SELECT 'row security of ' || n FROM r WHERE secured
      UNION ALL SELECT 'inheritance: ' || n || ' also gets the rows of its children' FROM r
        WHERE kind = 'r' AND oid IN (SELECT inhparent FROM pg_inherits)
      UNION ALL SELECT 'index ' || name || ', which is partial or of a special kind' FROM i
        WHERE special
      UNION ALL SELECT 'trigger ' || tgname || ' on ' || n FROM r JOIN pg_trigger ON tgrelid = r.oid
        WHERE NOT tgisinternal
      UNION ALL SELECT CASE contype WHEN 'x' THEN 'constraint ' ELSE 'the deferring of ' END
        || conname FROM r JOIN pg_constraint ON conrelid = r.oid WHERE contype = 'x' OR condeferrable
      UNION ALL SELECT 'the collation of ' || n || '.' || attname FROM r
        JOIN pg_attribute ON attrelid = r.oid JOIN pg_type t ON t.oid = atttypid
        WHERE kind = 'r' AND attcollation <> typcollation
      UNION ALL SELECT 'the rules of domain ' || typname FROM pg_type
        WHERE typtype = 'd' AND typnamespace::regnamespace::text IN (SELECT s FROM r)
      UNION ALL SELECT 'function ' || proname FROM pg_proc p
        WHERE pronamespace::regnamespace::text !~ '^(pg_|information_schema$)'
          AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = p.oid AND deptype = 'e')
      UNION ALL SELECT count(*) || ' large objects outside tables' FROM pg_largeobject_metadata
        HAVING count(*) > 0""";

  private static final int LONGEST_VARCHAR = 10_485_760;

  @Override
  public Spelling spelling() {
    return this;
  }

  @Override
  public String name(String name) {
    return Sql.quote(Sql.isPlain(name) ? name.toLowerCase(Locale.ROOT) : name);
  }

  @Override
  public String type(ColumnType type) {
    return switch (type.kind()) {
      case TINYINT -> "SMALLINT";
      case VARCHAR, CLOB ->
          type.size() == ColumnType.NONE || type.size() > LONGEST_VARCHAR
              ? "TEXT"
              : "VARCHAR" + type.arguments();
      case BINARY, VARBINARY, BLOB -> "BYTEA";
      default -> type.toString();
    };
  }

  @Override
  protected String parameter(ColumnType type) {
    return switch (type.kind()) {
      case INTERVAL, UUID, JSON, JSONB -> "CAST(? AS " + type + ")";
      default -> "?";
    };
  }

  @Override
  public Catalog read(Connection connection, Consumer<String> losses) throws SQLException {
    // Names in expressions are then printed with their schemas, and hidden rows are an error.
    Queries.execute(connection, "SET search_path = ''; SET row_security = off");
    StringJoiner positions = new StringJoiner(" ").add("WHEN 0 THEN 0");
    Queries.forEach(
        connection,
        RELATIONS + "SELECT oid, oid::regclass FROM r WHERE kind = 'S'",
        row -> positions.add(POSITION.formatted(row.getString(1), row.getString(2))));
    Queries.strings(connection, RELATIONS + LOSSES).forEach(losses);
    CatalogQueries queries =
        new CatalogQueries(
            RELATIONS + "SELECT DISTINCT s FROM r ORDER BY 1",
            RELATIONS + TABLES,
            RELATIONS + COLUMNS,
            RELATIONS + KEYS,
            RELATIONS + CHECKS,
            RELATIONS + INDEXES,
            RELATIONS + SEQUENCES.formatted(positions),
            RELATIONS + COMMENTS);
    return CatalogReader.read(connection, queries, losses);
  }

  @Override
  public Map<Name, String> existing(Connection connection) throws SQLException {
    return Dialect.list(
        connection,
        RELATIONS
            + """
            SELECT CASE WHEN s = current_schema THEN 'public' ELSE s END, n,
              CASE kind WHEN 'v' THEN 'VIEW' WHEN 'S' THEN 'SEQUENCE' ELSE 'TABLE' END
            FROM r WHERE kind IN ('r', 'p', 'v', 'S') AND (s = current_schema OR s <> 'public')""");
  }

  @Override
  public Table adapt(Table table, Copy.Side source, Consumer<String> losses) {
    List<Column> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      ColumnType type = column.type();
      boolean finer = type.hasTime() && type.size() > ColumnType.MICROSECOND_DIGITS;
      if (finer) {
        losses.accept("digits past the microsecond in " + table.name() + "." + column.name());
      }
      columns.add(finer ? column.withType(ColumnType.of(type.kind())) : column);
    }
    return table.withColumns(columns);
  }

  /** Any failure ends a transaction here, unless a savepoint fences it in. */
  @Override
  public void attempt(Connection connection, String sql) throws SQLException {
    Savepoint savepoint = connection.setSavepoint();
    try {
      Queries.execute(connection, sql);
    } catch (SQLException e) {
      connection.rollback(savepoint);
      throw e;
    }
    connection.releaseSavepoint(savepoint);
  }
}
