package io.scdb.shell.copy;

import io.scdb.shell.console.Console;
import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Printable;
import io.scdb.shell.console.Progress;
import io.scdb.shell.database.Access;
import io.scdb.shell.database.Connector;
import io.scdb.shell.schema.Catalog;
import io.scdb.shell.schema.Column;
import io.scdb.shell.schema.Comment;
import io.scdb.shell.schema.Constraint;
import io.scdb.shell.schema.Index;
import io.scdb.shell.schema.Label;
import io.scdb.shell.schema.Name;
import io.scdb.shell.schema.ScdbSpelling;
import io.scdb.shell.schema.Sequence;
import io.scdb.shell.schema.Spelling;
import io.scdb.shell.schema.Table;
import io.scdb.shell.schema.View;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Copies one database into another, from one snapshot and in one transaction. Tables, rows and
 * their own keys must arrive, or nothing does. Whatever else the target refuses is listed.
 */
public final class Copy {
  static final int FETCH_SIZE = 200;

  private static final String TARGET_PASSWORD_VARIABLE = "SCDB_TARGET_PASSWORD";

  private final Side source;
  private final Side target;
  private final Spelling sql;
  private final Console console;
  private final List<String> losses = new ArrayList<>();
  private final List<String> undo = new ArrayList<>();
  private final Map<List<Object>, Optional<String>> defaultRefusals = new HashMap<>();

  /** A connection and its kind. */
  record Side(Connection connection, Dialect dialect) {}

  private Copy(Side source, Side target, Console console) {
    this.source = source;
    this.target = target;
    this.sql = target.dialect.spelling();
    this.console = console;
  }

  /** With {@code replace}, tables, views and sequences of the same names are dropped first. */
  public static void run(Endpoint from, Endpoint to, boolean replace, Console console)
      throws SQLException, IOException {
    Dialect targetDialect = to.dialect();
    if (from.isSameAs(to)) {
      throw new Failure(from + " cannot be copied onto itself");
    }
    try (Connection reading =
            from.open(new Connector(console, Connector.PASSWORD_VARIABLE), Access.READ);
        Connection writing =
            to.open(new Connector(console, TARGET_PASSWORD_VARIABLE), Access.CREATE)) {
      new Copy(new Side(reading, from.dialect()), new Side(writing, targetDialect), console)
          .run(replace);
    }
  }

  private void run(boolean replace) throws SQLException, IOException {
    source.dialect.holdSnapshot(source.connection);
    Catalog catalog =
        console
            .progress("Reading the source", 0)
            .during(() -> source.dialect.read(source.connection, losses::add));
    if (!(source.dialect instanceof ScdbDialect && target.dialect instanceof ScdbDialect)) {
      catalog = new Translation(sql, losses::add).of(catalog);
    }
    target.connection.setAutoCommit(false);
    long rows;
    try {
      makeRoom(catalog, replace);
      rows = copy(catalog);
      target.connection.commit();
    } catch (SQLException | IOException | RuntimeException e) {
      rollBack(e);
      throw e;
    }
    copyLabels(replace);
    console.print(
        "Copied "
            + Printable.count(rows, "row")
            + " in "
            + Printable.count(catalog.tables().size(), "table")
            + "; the counts agree.");
    if (!losses.isEmpty()) {
      console.print("Changed or not carried:");
      for (String loss : losses) {
        console.print("  " + Printable.line(loss));
      }
    }
  }

  /** Comes after the commit, since scdb sets a label only outside a transaction. */
  private void copyLabels(boolean replace) throws SQLException {
    target.connection.setAutoCommit(true);
    List<Label> present = target.dialect.labels(target.connection);
    for (Label label : source.dialect.labels(source.connection)) {
      String statement = target.dialect.setLabel(label);
      if (statement == null) {
        losses.add(label.toString());
      } else if (replace || present.stream().noneMatch(own -> own.name().equals(label.name()))) {
        execute(statement);
      } else if (!present.contains(label)) {
        losses.add(label + ": the target has its own");
      }
    }
  }

  private void rollBack(Exception cause) {
    try {
      target.connection.rollback();
      for (int i = undo.size() - 1; i >= 0 && !target.dialect.undoesDefinitions(); i--) {
        execute(undo.get(i));
      }
    } catch (SQLException e) {
      cause.addSuppressed(e);
    }
  }

  /** Drops without CASCADE, so that nothing goes but what the source replaces. */
  private void makeRoom(Catalog catalog, boolean replace) throws SQLException {
    Map<String, String> kinds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    target
        .dialect
        .existing(target.connection)
        .forEach((name, kind) -> kinds.put(sql.name(name), kind));
    List<Name> names = new ArrayList<>();
    catalog.views().forEach(view -> names.add(0, view.name()));
    catalog.tables().forEach(table -> names.add(table.name()));
    catalog.sequences().forEach(sequence -> names.add(sequence.name()));
    names.removeIf(name -> !kinds.containsKey(sql.name(name)));
    if (!names.isEmpty() && !replace) {
      String list = names.stream().map(Name::toString).collect(Collectors.joining(", "));
      throw new Failure("the target already has " + list + "; say --replace to overwrite");
    }
    Map<String, List<String>> byKind =
        names.stream()
            .map(sql::name)
            .collect(Collectors.groupingBy(name -> kinds.getOrDefault(name, "")));
    for (String view : byKind.getOrDefault("VIEW", List.of())) {
      execute("DROP VIEW " + view);
    }
    if (byKind.containsKey("TABLE")) {
      for (String drop : target.dialect.dropTables(byKind.get("TABLE"))) {
        execute(drop);
      }
    }
    for (String sequence : byKind.getOrDefault("SEQUENCE", List.of())) {
      execute("DROP SEQUENCE IF EXISTS " + sequence);
    }
  }

  private long copy(Catalog catalog) throws SQLException, IOException {
    boolean full = target.dialect.hasSchemas();
    for (String schema : full ? catalog.schemas() : List.<String>of()) {
      execute(sql.createSchema(schema));
    }
    List<Sequence> sequences = new ArrayList<>();
    for (Sequence sequence : catalog.sequences()) {
      if (!full) {
        losses.add("sequence " + sequence.name());
      } else if (attempt("sequence " + sequence.name(), sql.createSequence(sequence))) {
        undo.add("DROP SEQUENCE " + sql.name(sequence.name()));
        sequences.add(sequence);
      }
    }
    long rows = 0;
    List<Table> tables = new ArrayList<>();
    for (Table original : catalog.tables()) {
      try {
        Table table = create(original);
        rows += new RowCopy(source, target, original, console).run();
        tables.add(table);
      } catch (SQLException e) {
        throw new Failure("table " + original.name(), e);
      }
    }
    try (Progress progress = console.progress("Indexes and constraints", 2L * tables.size())) {
      // A foreign key may rest on a unique index of any table.
      for (Table table : tables) {
        addIndexes(table);
        progress.advance(1);
      }
      for (Table table : tables) {
        addConstraints(table);
        progress.advance(1);
        table.columns().stream()
            .map(Column::identity)
            .filter(Objects::nonNull)
            .forEach(it -> sequences.add(it.counter()));
      }
    }
    finish(catalog, sequences);
    return rows;
  }

  private Table create(Table original) throws SQLException {
    Table table = target.dialect.adapt(original, source, losses::add);
    List<Column> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      Optional<String> refusal = refusalOfDefault(column);
      refusal.ifPresent(
          reason ->
              losses.add(
                  "the default "
                      + column.defaultValue()
                      + " of "
                      + original.name()
                      + "."
                      + column.name()
                      + ": "
                      + reason));
      columns.add(refusal.isPresent() ? column.withExpressions(null, null) : column);
    }
    Table adapted = table.withColumns(columns);
    execute(
        sql.createTable(
            adapted.withConstraints(
                table.constraints().stream().filter(this::comesFirst).toList())));
    undo.add("DROP TABLE " + sql.name(table.name()) + " CASCADE");
    return adapted;
  }

  private boolean comesFirst(Constraint constraint) {
    return constraint instanceof Constraint.Key
        || (constraint instanceof Constraint.ForeignKey && target.dialect.wantsForeignKeysFirst());
  }

  /** Tries a default on a table of its own, since some databases judge one only when it is used. */
  private Optional<String> refusalOfDefault(Column column) throws SQLException {
    String value = column.defaultValue();
    if (value == null) {
      return Optional.empty();
    }
    List<Object> key = List.of(value, column.type());
    Optional<String> refusal = defaultRefusals.get(key);
    if (refusal == null) {
      Name name =
          new Name(Name.DEFAULT_SCHEMA, "trial_" + Long.toHexString(new Random().nextLong()));
      Column alone = new Column("value", column.type(), true, value, null, null);
      refusal = refusalOf(sql.createTable(new Table(name, List.of(alone), List.of(), List.of())));
      if (refusal.isEmpty()) {
        refusal = refusalOf("INSERT INTO " + sql.name(name) + " DEFAULT VALUES");
        execute("DROP TABLE " + sql.name(name));
      }
      defaultRefusals.put(key, refusal);
    }
    return refusal;
  }

  private void addIndexes(Table table) throws SQLException {
    for (Index index : table.indexes()) {
      attempt("index " + index.name() + " on " + table.name(), sql.createIndex(table, index));
    }
  }

  private void addConstraints(Table table) throws SQLException {
    for (Constraint constraint : table.constraints()) {
      // A name may be taken, where they must differ across tables.
      if (!comesFirst(constraint) && refusalOf(sql.addConstraint(table, constraint)).isPresent()) {
        Constraint unnamed = constraint.unnamed();
        attempt(
            ScdbSpelling.INSTANCE.constraint(table, unnamed) + " on " + table.name(),
            sql.addConstraint(table, unnamed));
      }
    }
  }

  private void finish(Catalog catalog, List<Sequence> sequences) throws SQLException {
    for (Sequence sequence : sequences) {
      attempt("the position of " + sequence.name(), sql.setPosition(sequence));
      attempt(
          "the owner of " + sequence.name(), sequence.identity() ? null : sql.setOwner(sequence));
    }
    for (View view : catalog.views()) {
      if (view.searchSchema().equalsIgnoreCase(Name.DEFAULT_SCHEMA)) {
        attempt("view " + view.name(), sql.createView(view));
      } else if (target.dialect instanceof ScdbDialect) {
        // This changes the current schema, so it must not fail halfway and be forgiven.
        execute(sql.createView(view));
      } else {
        losses.add("view " + view.name() + ", whose names are looked up in " + view.searchSchema());
      }
    }
    if (target.dialect.hasSchemas()) {
      for (Comment comment : catalog.comments()) {
        attempt("a comment on " + comment.object(), sql.comment(comment));
      }
    } else if (!catalog.comments().isEmpty()) {
      losses.add(Printable.count(catalog.comments().size(), "comment"));
    }
  }

  private boolean attempt(String what, @Nullable String statement) throws SQLException {
    Optional<String> refusal = statement == null ? Optional.empty() : refusalOf(statement);
    refusal.ifPresent(reason -> losses.add(what + ": " + reason));
    return refusal.isEmpty();
  }

  /** Returns why the target refused a statement. A failure of disk or connection is thrown. */
  private Optional<String> refusalOf(String statement) throws SQLException {
    try {
      target.dialect.attempt(target.connection, statement);
      return Optional.empty();
    } catch (SQLException e) {
      if (String.valueOf(e.getSQLState()).matches("(08|40|53|57|58|XX).*")) {
        throw e;
      }
      return Optional.of(
          String.valueOf(e.getMessage())
              .lines()
              .findFirst()
              .orElse("")
              .replace("; SQL statement:", ""));
    }
  }

  private void execute(String statement) throws SQLException {
    try (Statement executing = target.connection.createStatement()) {
      executing.execute(statement);
      // PostgreSQL only warns when it cuts a long name short.
      for (SQLWarning warning = executing.getWarnings();
          warning != null;
          warning = warning.getNextWarning()) {
        if ("42622".equals(warning.getSQLState())) {
          losses.add(String.valueOf(warning.getMessage()));
        }
      }
    }
  }
}
