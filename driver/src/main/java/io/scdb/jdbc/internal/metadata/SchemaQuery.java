package io.scdb.jdbc.internal.metadata;

import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.api.ExecutionOptions;
import io.scdb.sql.api.Result;
import io.scdb.sql.api.ResultRows;
import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A query on one view of {@code information_schema}. The caller's names are only parameters. */
final class SchemaQuery {
  private static final Pattern BACKSLASH = Pattern.compile("\\\\[\\\\%_]?");

  private final String view;
  private final StringJoiner conditions =
      new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
  private final List<String> parameters = new ArrayList<>();

  SchemaQuery(String view) {
    this.view = view;
  }

  /** One row of a view, by column name. */
  record Row(Map<String, @Nullable Object> values) {
    @Nullable Object get(String column) {
      if (!values.containsKey(column)) {
        throw new SqlError(SqlState.INTERNAL_ERROR, "information_schema has no column " + column);
      }
      return values.get(column);
    }

    String text(String column) {
      return (String) Objects.requireNonNull(get(column));
    }

    int number(String column, int ifNull) {
      return get(column) instanceof Number number
          ? (int) Math.min(number.longValue(), Integer.MAX_VALUE)
          : ifNull;
    }

    boolean isYes(String column) {
      return "YES".equals(get(column));
    }
  }

  /** Names ignore case, so patterns do too. Without a pattern, everything matches. */
  SchemaQuery like(String column, @Nullable String pattern) {
    if (pattern == null || pattern.equals("%")) {
      return this;
    }
    // Tools pass names as patterns, so a backslash that escapes nothing stands for itself.
    String escaped =
        BACKSLASH.matcher(pattern).replaceAll(found -> found.group().length() == 1 ? "$0$0" : "$0");
    return with(folded(column) + " LIKE " + folded("?") + " ESCAPE '\\'", escaped);
  }

  SchemaQuery named(String column, @Nullable String name) {
    return with(folded(column) + " = " + folded("?"), name);
  }

  SchemaQuery ofTable(@Nullable String schema, @Nullable String table) {
    return named("table_schema", schema).named("table_name", table);
  }

  SchemaQuery where(String condition) {
    conditions.add(condition);
    return this;
  }

  List<Row> orderedBy(String order, SessionGate gate) throws SQLException {
    String sql = "SELECT * FROM information_schema." + view + conditions + " ORDER BY " + order;
    return gate.call(
        session ->
            read(session.execute(sql, parameters.toArray(), ExecutionOptions.DEFAULT).get(0)));
  }

  /** As for names in SQL. Lower case alone would keep a dotless i or a final sigma apart. */
  private static String folded(String text) {
    return "lower(upper(" + text + "))";
  }

  /** Many callers pass an empty name where they mean any. */
  private SchemaQuery with(String condition, @Nullable String parameter) {
    if (parameter != null && !parameter.isEmpty()) {
      conditions.add(condition);
      parameters.add(parameter);
    }
    return this;
  }

  private static List<Row> read(Result result) {
    List<Row> all = new ArrayList<>();
    try (ResultRows rows = Objects.requireNonNull(result.rows())) {
      while (rows.next()) {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (int i = 0; i < rows.columns().size(); i++) {
          values.put(rows.columns().get(i).label(), rows.get(i));
        }
        all.add(new Row(values));
      }
    }
    return all;
  }
}
