package io.scdb.tck.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random tables with NULLs and repeated values, and random keys and indexes for them. */
final class Tables {
  /** The columns of every table. */
  static final List<Term> COLUMNS =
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

  private Tables() {}

  /** The statements that make the tables. Their rows depend on the seed alone. */
  static List<Template> script(long seed, boolean indexed) {
    Dice data = new Dice(seed);
    Dice design = new Dice(~seed);
    List<String> script = new ArrayList<>();
    for (int table = 0; table < SIZES.size(); table++) {
      String name = "t" + table;
      String key =
          design.pick(
              "",
              ", PRIMARY KEY (id)",
              ", PRIMARY KEY (id)",
              ", PRIMARY KEY (n, id)",
              ", UNIQUE (id)");
      script.add("CREATE TABLE " + name + " (" + DEFINITIONS + (indexed ? key : "") + ")");
      for (int index = indexed ? 1 + design.below(5) : 0; index > 0; index--) {
        String columns =
            design.shuffled(COLUMNS).stream()
                .limit(1 + design.below(3))
                .map(column -> column.sql() + design.pick("", "", " DESC"))
                .collect(Collectors.joining(", "));
        script.add("CREATE INDEX " + name + "_" + index + " ON " + name + " (" + columns + ")");
      }
      int size = SIZES.get(table) - data.below(Math.max(3, SIZES.get(table) / 2));
      List<String> rows = IntStream.range(0, size).mapToObj(id -> row(id, data)).toList();
      if (size > 0) {
        script.add("INSERT INTO " + name + " VALUES " + String.join(", ", data.shuffled(rows)));
      }
    }
    return script.stream().map(Template::new).toList();
  }

  private static String row(int id, Dice dice) {
    StringJoiner row = new StringJoiner(", ", "(", ")").add(Integer.toString(id));
    for (Term column : COLUMNS.subList(1, COLUMNS.size())) {
      row.add(!column.sql().equals("n") && dice.oneIn(6) ? "NULL" : column.kind().literal(dice));
    }
    return row.toString();
  }
}
