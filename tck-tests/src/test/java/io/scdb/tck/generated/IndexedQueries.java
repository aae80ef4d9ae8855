package io.scdb.tck.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Generates the queries that an index is made for, which chance alone seldom does: ranges, pages in
 * order, extremes, and tests for a matching row.
 */
final class IndexedQueries {
  private final Dice dice;
  private final Tables tables;
  private final Expressions expressions;

  IndexedQueries(Dice dice, Tables tables, Expressions expressions) {
    this.dice = dice;
    this.tables = tables;
    this.expressions = expressions;
  }

  /** Returns a query whose order of rows is fixed. */
  String query() {
    Tables.Index index =
        dice.pick(tables.indexes().stream().filter(candidate -> candidate.table() > 1).toList());
    List<Term> columns = index.columns("x");
    int fixed = dice.below(columns.size());
    List<Term> rest = columns.subList(fixed, fixed + 1 + dice.below(columns.size() - fixed));
    List<String> conditions = new ArrayList<>();
    if (fixed > 0 || !dice.oneIn(3)) {
      conditions.add(
          "("
              + String.join(
                  " OR ",
                  dice.several(
                      1, dice.oneIn(5) ? 3 : 1, () -> search(columns.subList(0, fixed), rest)))
              + ")");
    }
    String from = " FROM t" + index.table() + " x";
    if (dice.oneIn(3)) {
      conditions.add(existence());
    } else if (dice.oneIn(5)) {
      Tables.Index other = dice.pick(tables.indexes());
      from += dice.pick(" JOIN t", " LEFT JOIN t") + other.table() + " y ON " + match(other);
    }
    from += conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions);
    if (dice.oneIn(5)) {
      return "SELECT "
          + String.join(
              ", ", dice.several(1, 2, () -> dice.pick("min(", "max(") + rest.get(0).sql() + ")"))
          + from;
    }
    String limit =
        dice.oneIn(4)
            ? ""
            : " LIMIT [" + (1 + dice.below(8)) + "]" + dice.pick("", "", " OFFSET [2]");
    return "SELECT "
        + dice.pick("", "", "", "DISTINCT ")
        + Term.list(rest)
        + from
        + order(index, fixed, rest)
        + limit;
  }

  private String order(Tables.Index index, int first, List<Term> terms) {
    boolean backward = dice.oneIn(2);
    StringJoiner order = new StringJoiner(", ", " ORDER BY ", "");
    for (int i = 0; i < terms.size(); i++) {
      boolean descending = index.descending().get(first + i) != backward;
      String usual = descending ? " DESC{~ NULLS FIRST}" : "{~ NULLS LAST}";
      order.add(terms.get(i).sql() + (dice.oneIn(6) ? expressions.direction() : usual));
    }
    return order.toString();
  }

  private String search(List<Term> fixed, List<Term> rest) {
    List<String> conditions = new ArrayList<>(fixed.stream().map(this::point).toList());
    conditions.addAll(dice.several(fixed.isEmpty() ? 1 : 0, 2, () -> range(rest)));
    return String.join(" AND ", dice.shuffled(conditions));
  }

  private String point(Term column) {
    Supplier<String> value = () -> expressions.literalOrNull(column.kind());
    return switch (dice.below(8)) {
      case 0 -> column.sql() + " IS NULL";
      case 1 -> column.sql() + " IS NOT DISTINCT FROM " + value.get();
      case 2, 3 -> column.sql() + " IN (" + String.join(", ", dice.several(1, 4, value)) + ")";
      default -> column.sql() + " = " + value.get();
    };
  }

  private String range(List<Term> columns) {
    Term column = columns.get(0);
    String operator = dice.pick(" < ", " <= ", " > ", " >= ");
    return switch (dice.below(8)) {
      case 0 -> point(column);
      case 1 ->
          column.sql()
              + (column.kind() == Kind.TEXT
                  ? " LIKE " + dice.pick("['a%']", "'ab%'", "'b_'")
                  : " IS NOT NULL");
      case 2, 3 -> {
        String values =
            columns.stream()
                .map(term -> expressions.literalOrNull(term.kind()))
                .collect(Collectors.joining(", "));
        yield "(" + Term.list(columns) + ")" + operator + "(" + values + ")";
      }
      case 4 -> expressions.literalOrNull(column.kind()) + operator + column.sql();
      default -> column.sql() + operator + expressions.literalOrNull(column.kind());
    };
  }

  private String existence() {
    Tables.Index other = dice.pick(tables.indexes());
    String from =
        " FROM t" + other.table() + " y WHERE " + range(List.of(dice.pick(Tables.columns("y"))));
    if (dice.oneIn(2)) {
      return dice.pick("", "NOT ") + "EXISTS (SELECT 1" + from + " AND " + match(other) + ")";
    }
    Term inner = other.columns("y").get(0);
    Term outer =
        dice.pick(
            Tables.columns("x").stream().filter(term -> term.kind() == inner.kind()).toList());
    return outer.sql() + dice.pick(" IN", " NOT IN") + " (SELECT " + inner.sql() + from + ")";
  }

  /** Ties the first columns of an index of y to columns of x. */
  private String match(Tables.Index index) {
    return index.columns("y").stream()
        .limit(1 + dice.below(2))
        .map(column -> expressions.link(List.of(column), Tables.columns("x")))
        .collect(Collectors.joining(" AND "));
  }
}
