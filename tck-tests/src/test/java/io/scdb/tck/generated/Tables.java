package io.scdb.tck.generated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Random tables with NULLs and repeated values, and random keys and indexes for them. */
final class Tables {
  /** The columns of every table. */
  private static final List<Term> COLUMNS =
      List.of(
          new Term("id", Kind.INTEGER),
          new Term("a", Kind.INTEGER),
          new Term("b", Kind.INTEGER),
          new Term("n", Kind.INTEGER),
          new Term("d", Kind.NUMBER),
          new Term("f", Kind.NUMBER),
          new Term("s", Kind.TEXT),
          new Term("e", Kind.DATE));

  /** The most rows of the tables t0, t1 and so on. */
  static final List<Integer> SIZES = List.of(2, 8, 20, 50, 250);

  private static final String DEFINITIONS =
      "id INTEGER NOT NULL, a INTEGER, b BIGINT, n SMALLINT NOT NULL, d {DECIMAL(6,2)~REAL},"
          + " f DOUBLE PRECISION, s VARCHAR(10), e {DATE~TEXT}";

  /** A key or an index, as the statement that makes it and its columns. */
  record Index(int table, String statement, List<Term> parts, List<Boolean> descending) {
    List<Term> columns(String alias) {
      return qualified(alias, parts);
    }
  }

  private final long seed;
  private final List<Index> indexes = new ArrayList<>();

  Tables(long seed) {
    this.seed = seed;
    Dice dice = new Dice(~seed);
    for (int table = 0; table < SIZES.size(); table++) {
      if (!dice.oneIn(5)) {
        List<Term> key =
            dice.oneIn(4) ? List.of(COLUMNS.get(3), COLUMNS.get(0)) : COLUMNS.subList(0, 1);
        String constraint = dice.oneIn(4) ? "UNIQUE" : "PRIMARY KEY";
        String statement =
            "ALTER TABLE t" + table + " ADD " + constraint + " (" + Term.list(key) + ")";
        indexes.add(new Index(table, statement, key, Collections.nCopies(key.size(), false)));
      }
      for (int count = 1 + dice.below(5); count > 0; count--) {
        indexes.add(index(table, dice));
      }
    }
  }

  static List<Term> columns(String alias) {
    return qualified(alias, COLUMNS);
  }

  List<Index> indexes() {
    return indexes;
  }

  /** The statements that make the tables, whose rows are the same with and without indexes. */
  List<Template> script(boolean indexed) {
    Dice data = new Dice(seed);
    List<String> script = new ArrayList<>();
    for (int table = 0; table < SIZES.size(); table++) {
      String name = "t" + table;
      script.add("CREATE TABLE " + name + " (" + DEFINITIONS + ")");
      for (Index index : indexes) {
        if (indexed && index.table() == table) {
          script.add(index.statement());
        }
      }
      int size = SIZES.get(table) - data.below(Math.max(3, SIZES.get(table) / 2));
      List<String> rows = IntStream.range(0, size).mapToObj(id -> row(id, data)).toList();
      if (size > 0) {
        script.add("INSERT INTO " + name + " VALUES " + String.join(", ", data.shuffled(rows)));
      }
    }
    return script.stream().map(Template::new).toList();
  }

  private Index index(int table, Dice dice) {
    List<Term> parts = dice.shuffled(COLUMNS).subList(0, 1 + dice.below(3));
    List<Boolean> descending = parts.stream().map(part -> dice.oneIn(3)).toList();
    StringJoiner statement =
        new StringJoiner(", ", "CREATE INDEX i" + indexes.size() + " ON t" + table + " (", ")");
    for (int i = 0; i < parts.size(); i++) {
      statement.add(parts.get(i).sql() + (descending.get(i) ? " DESC" : ""));
    }
    return new Index(table, statement.toString(), parts, descending);
  }

  private static List<Term> qualified(String alias, List<Term> columns) {
    return columns.stream()
        .map(column -> new Term(alias + "." + column.sql(), column.kind()))
        .toList();
  }

  private static String row(int id, Dice dice) {
    StringJoiner row = new StringJoiner(", ", "(", ")").add(Integer.toString(id));
    for (Term column : COLUMNS.subList(1, COLUMNS.size())) {
      row.add(!column.sql().equals("n") && dice.oneIn(6) ? "NULL" : column.kind().literal(dice));
    }
    return row.toString();
  }
}
