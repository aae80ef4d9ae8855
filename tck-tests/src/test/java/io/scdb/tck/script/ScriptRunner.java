package io.scdb.tck.script;

import static org.assertj.core.api.Assertions.fail;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs an SQL script on a database, and reports every statement that does not do as it says.
 *
 * <p>A statement ends with the line that ends in a semicolon. It must succeed, unless it says
 * otherwise. The comment lines directly below it say what to expect:
 *
 * <pre>
 * --&gt; 1, 'Ann', NULL     a row: values as getString gives them, text in quotes. Order counts only
 *                        if the statement says ORDER BY. A query without such lines has no rows.
 * --count 2              the update count
 * --error 23505 words    the SQLState or its start, then perhaps a part of the message
 * --columns id, name     the labels
 * --types INTEGER, TEXT  the names of the types, in any case
 * --plan words           a part of what EXPLAIN gives for the statement; may be repeated
 * --noplan words         words that EXPLAIN must not give; may be repeated
 * --bind 1, 'a', NULL    runs it as a prepared statement: numbers, text, TRUE, FALSE and NULL
 * </pre>
 *
 * <p>These lines stand between statements:
 *
 * <pre>
 * --connection other     goes on with another connection; the first is called "main"
 * --reopen pageSize=512  closes all connections; the next ones get these URL options, if any
 * </pre>
 *
 * <p>Any other comment has a space after its dashes. In the manual's examples, the rows of a query
 * are checked only where some are shown.
 */
public final class ScriptRunner implements AutoCloseable {
  private static final Pattern ORDERED = Pattern.compile("(?is).*\\bORDER\\s+BY\\b.*");
  private static final Pattern BOUND = Pattern.compile("'(?:[^']|'')*'|[^,\\s]+");

  private final String url;
  private final boolean rowsRequired;
  private final Map<String, Connection> connections = new HashMap<>();
  private final List<String> faults = new ArrayList<>();
  private String options = "";
  private String current = "main";

  private ScriptRunner(String url, boolean rowsRequired) {
    this.url = url;
    this.rowsRequired = rowsRequired;
  }

  /**
   * Runs a script, with its database in an empty directory.
   *
   * @param rowsRequired whether a query that shows no rows must have none
   */
  static void run(String name, List<String> lines, Path directory, boolean rowsRequired)
      throws SQLException {
    run(
        name,
        lines,
        "jdbc:scdb:" + directory.resolve("script.scdb") + "?sync=normal",
        rowsRequired);
  }

  /** Runs a script on the database of a URL that has at least one option. */
  public static void run(String name, List<String> lines, String url, boolean rowsRequired)
      throws SQLException {
    try (ScriptRunner runner = new ScriptRunner(url, rowsRequired)) {
      for (Step step : Step.parse(lines)) {
        runner.take(name, step);
      }
      if (!runner.faults.isEmpty()) {
        fail("%d faults%n%s", runner.faults.size(), String.join("\n", runner.faults));
      }
    }
  }

  private void take(String name, Step step) throws SQLException {
    String connection = step.one("connection");
    String reopen = step.one("reopen");
    if (connection != null) {
      current = connection;
    } else if (reopen != null) {
      close();
      options = "&" + reopen;
      current = "main";
    } else {
      for (String fault : check(step)) {
        faults.add(name + ":" + step.line() + ": " + step.sql() + "\n    " + fault);
      }
    }
  }

  private List<String> check(Step step) {
    List<String> found = new ArrayList<>();
    String error = step.one("error");
    try {
      checkPlan(step, found);
      try (Statement statement = execute(step.sql(), step.one("bind"))) {
        checkResult(step, statement, found);
      }
      if (error != null) {
        return List.of("succeeded, but should fail with " + error);
      }
    } catch (SQLException e) {
      String[] parts = error == null ? new String[0] : error.split(" ", 2);
      if (error == null
          || !e.getSQLState().startsWith(parts[0])
          || (parts.length == 2 && !e.getMessage().contains(parts[1]))) {
        String expected = error == null ? "" : "\n    expected " + error;
        found.add("failed with " + e.getSQLState() + " " + e.getMessage() + expected);
      }
    }
    return found;
  }

  private void checkPlan(Step step, List<String> found) throws SQLException {
    if (step.all("plan").isEmpty() && step.all("noplan").isEmpty()) {
      return;
    }
    StringJoiner lines = new StringJoiner("\n      ", "\n      ", "");
    try (Statement statement = execute("EXPLAIN " + step.sql(), step.one("bind"))) {
      ResultSet rows = statement.getResultSet();
      while (rows.next()) {
        lines.add(rows.getString(1));
      }
    }
    String plan = lines.toString();
    for (String words : step.all("plan")) {
      if (!plan.contains(words)) {
        found.add("the plan lacks " + words + plan);
      }
    }
    for (String words : step.all("noplan")) {
      if (plan.contains(words)) {
        found.add("the plan has " + words + plan);
      }
    }
  }

  private void checkResult(Step step, Statement statement, List<String> found) throws SQLException {
    compare("count", step.one("count"), Long.toString(statement.getLargeUpdateCount()), found);
    ResultSet result = statement.getResultSet();
    StringJoiner labels = new StringJoiner(", ");
    StringJoiner types = new StringJoiner(", ");
    List<String> rows = new ArrayList<>();
    if (result != null) {
      ResultSetMetaData columns = result.getMetaData();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        labels.add(columns.getColumnLabel(column));
        types.add(columns.getColumnTypeName(column));
      }
      while (result.next()) {
        rows.add(format(result, columns));
      }
    }
    compare("columns", step.one("columns"), labels.toString(), found);
    if (!types.toString().equalsIgnoreCase(step.one("types"))) {
      compare("types", step.one("types"), types.toString(), found);
    }
    List<String> expected = new ArrayList<>(step.all(">"));
    if (!ORDERED.matcher(step.sql()).matches()) {
      rows.sort(null);
      expected.sort(null);
    }
    if (!rows.equals(expected) && (rowsRequired || !expected.isEmpty())) {
      found.add("gave" + listing(rows) + "\n    expected" + listing(expected));
    }
  }

  private static void compare(String what, String expected, String actual, List<String> found) {
    if (expected != null && !expected.equals(actual)) {
      found.add("gave " + what + " " + actual + "\n    expected " + expected);
    }
  }

  private static String listing(List<String> rows) {
    return rows.isEmpty() ? " no rows" : "\n--> " + String.join("\n--> ", rows);
  }

  private static String format(ResultSet row, ResultSetMetaData columns) throws SQLException {
    StringJoiner values = new StringJoiner(", ");
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      String value = row.getString(column);
      int type = columns.getColumnType(column);
      if (value == null) {
        values.add("NULL");
      } else if (List.of(Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB).contains(type)) {
        values.add("'" + value.replace("'", "''").replace("\n", "\\n") + "'");
      } else {
        values.add(value);
      }
    }
    return values.toString();
  }

  private Statement execute(String sql, String bound) throws SQLException {
    if (bound == null) {
      Statement statement = connection().createStatement();
      statement.execute(sql);
      return statement;
    }
    PreparedStatement statement = connection().prepareStatement(sql);
    Matcher values = BOUND.matcher(bound);
    for (int index = 1; values.find(); index++) {
      statement.setObject(index, parameter(values.group()));
    }
    statement.execute();
    return statement;
  }

  private static Object parameter(String text) {
    if (text.startsWith("'")) {
      return text.substring(1, text.length() - 1).replace("''", "'");
    } else if (text.equals("NULL")) {
      return null;
    } else if (text.equals("TRUE") || text.equals("FALSE")) {
      return Boolean.valueOf(text);
    } else if (text.matches("-?\\d{1,9}")) {
      return Integer.valueOf(text);
    } else if (text.matches("-?\\d{1,18}")) {
      return Long.valueOf(text);
    }
    return new BigDecimal(text);
  }

  private Connection connection() throws SQLException {
    Connection connection = connections.get(current);
    if (connection == null) {
      connection = DriverManager.getConnection(url + options);
      connections.put(current, connection);
    }
    return connection;
  }

  @Override
  public void close() throws SQLException {
    for (Connection connection : connections.values()) {
      connection.close();
    }
    connections.clear();
  }
}
