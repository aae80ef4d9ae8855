package io.scdb.tck.generated;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Generates expressions that cannot fail, and whose value no plan can change. */
final class Expressions {
  private final Dice dice;
  private final Queries queries;

  Expressions(Dice dice, Queries queries) {
    this.dice = dice;
    this.queries = queries;
  }

  String value(Kind kind, Scope scope) {
    return value(kind, scope, dice.oneIn(3) ? 0 : dice.below(3));
  }

  String condition(Scope scope) {
    return condition(scope, dice.below(3));
  }

  /** Compares a column of each list; mostly for equality, which indexes and hash joins serve. */
  String link(List<Term> left, List<Term> right) {
    Term one = dice.pick(left);
    boolean mixed = dice.oneIn(6);
    List<Term> others =
        right.stream()
            .filter(
                other ->
                    other.kind() == one.kind() || (mixed && isNumeric(one) && isNumeric(other)))
            .toList();
    String other = others.isEmpty() ? literal(one.kind()) : dice.pick(others).sql();
    String operator = dice.oneIn(5) ? comparison() : dice.oneIn(10) ? "IS NOT DISTINCT FROM" : "=";
    return "(" + one.sql() + " " + operator + " " + other + ")";
  }

  Term aggregate(Scope outerScope, String over) {
    Scope scope = outerScope.local();
    boolean plain = over.isEmpty();
    String distinct = plain && dice.oneIn(4) ? "DISTINCT " : "";
    String tail = (dice.oneIn(6) ? " FILTER (WHERE " + condition(scope) + ")" : "") + over;
    Kind kind = dice.kind();
    return switch (dice.below(plain ? 9 : 8)) {
      case 0, 1 -> new Term("count(*)" + tail, Kind.INTEGER);
      case 2 -> new Term("count(" + distinct + value(kind, scope) + ")" + tail, Kind.INTEGER);
      case 3 ->
          new Term(
              "CAST(sum(" + distinct + value(Kind.INTEGER, scope) + ")" + tail + " AS BIGINT)",
              Kind.INTEGER);
      case 4 -> new Term("sum(" + distinct + value(Kind.NUMBER, scope) + ")" + tail, Kind.NUMBER);
      case 5 ->
          new Term(
              "round(avg(" + distinct + value(Kind.INTEGER, scope) + ")" + tail + ")", Kind.NUMBER);
      case 6, 7 -> new Term(dice.pick("min(", "max(") + value(kind, scope) + ")" + tail, kind);
      default -> {
        String text = leaf(Kind.TEXT, scope) + " || ''";
        yield new Term(
            "substr(string_agg("
                + text
                + ", '-' ORDER BY "
                + text
                + direction()
                + ")"
                + tail
                + ", 1, 30)",
            Kind.TEXT);
      }
    };
  }

  /**
   * Returns a window function's call.
   *
   * @param tieBreakers columns in which only identical rows tie, or none if the result must not
   *     depend on the order of peers
   */
  Term window(Scope outerScope, List<Term> tieBreakers) {
    Scope scope = outerScope.local();
    List<Term> partition = dice.several(0, 2, () -> dice.pick(scope.columns()));
    List<Term> order =
        Scope.concat(dice.several(0, 2, () -> dice.pick(scope.columns())), tieBreakers);
    String window =
        " OVER ("
            + (partition.isEmpty() ? "" : "PARTITION BY " + Term.list(partition))
            + (order.isEmpty()
                ? ""
                : order.stream()
                    .map(term -> term.sql() + direction())
                    .collect(Collectors.joining(", ", " ORDER BY ", "")));
    if (tieBreakers.isEmpty()) {
      if (dice.oneIn(3)) {
        return new Term(dice.pick("rank()", "dense_rank()") + window + ")", Kind.INTEGER);
      }
      boolean offsets = order.size() == 1 && order.get(0).kind() == Kind.INTEGER;
      return aggregate(
          scope,
          window
              + (order.isEmpty() || dice.oneIn(3) ? "" : frame(offsets ? "RANGE" : "GROUPS"))
              + ")");
    }
    Kind kind = dice.kind();
    String value = value(kind, scope);
    return switch (dice.below(7)) {
      case 0 -> new Term("row_number()" + window + ")", Kind.INTEGER);
      case 1 -> new Term("ntile(" + (1 + dice.below(5)) + ")" + window + ")", Kind.INTEGER);
      case 2 ->
          new Term(
              dice.pick("lag(", "lead(")
                  + value
                  + dice.pick("", ", 2", ", 1, " + leaf(kind, scope))
                  + ")"
                  + window
                  + ")",
              kind);
      case 3 ->
          new Term(
              dice.pick("first_value(", "last_value(") + value + ")" + window + frame("ROWS") + ")",
              kind);
      case 4 -> new Term("nth_value(" + value + ", 2)" + window + frame("ROWS") + ")", kind);
      default -> aggregate(scope, window + frame("ROWS") + ")");
    };
  }

  /** SQLite puts NULLs at the other end unless it is told. */
  String direction() {
    return dice.pick(
        "{~ NULLS LAST}",
        "{~ NULLS LAST}",
        " DESC{~ NULLS FIRST}",
        " NULLS FIRST",
        " DESC NULLS LAST");
  }

  private String frame(String unit) {
    int start = dice.below(4);
    int end = Math.max(start, 1 + dice.below(4));
    return " "
        + unit
        + " BETWEEN "
        + bound(start)
        + " AND "
        + bound(end)
        + (dice.oneIn(4) ? " EXCLUDE " + dice.pick("CURRENT ROW", "GROUP", "TIES") : "");
  }

  private String bound(int position) {
    int offset = dice.below(4);
    return List.of(
            "UNBOUNDED PRECEDING",
            offset + " PRECEDING",
            "CURRENT ROW",
            offset + " FOLLOWING",
            "UNBOUNDED FOLLOWING")
        .get(position);
  }

  private String value(Kind kind, Scope scope, int size) {
    if (size == 0) {
      return leaf(kind, scope);
    }
    Supplier<String> operand = () -> value(kind, scope, dice.below(size));
    return switch (dice.below(8)) {
      case 0 -> "coalesce(" + operand.get() + ", " + operand.get() + ")";
      case 1 -> "nullif(" + operand.get() + ", " + operand.get() + ")";
      case 2 ->
          "CASE WHEN "
              + condition(scope, size - 1)
              + " THEN "
              + operand.get()
              + (dice.oneIn(3) ? "" : " ELSE " + operand.get())
              + " END";
      case 3 ->
          scope.depth() > 0 ? "(" + queries.scalar(kind, scope.nested()) + ")" : operand.get();
      default -> operation(kind, scope, size - 1, operand);
    };
  }

  private String operation(Kind kind, Scope scope, int size, Supplier<String> operand) {
    return switch (kind) {
      case INTEGER ->
          switch (dice.below(7)) {
            case 0 ->
                "(" + operand.get() + dice.pick(" / ", " % ") + "nullif(" + operand.get() + ", 0))";
            case 1 -> dice.pick("abs(", "(- ") + operand.get() + ")";
            case 2 -> "length(" + value(Kind.TEXT, scope, size) + ")";
            case 3 -> "CAST(" + condition(scope, size) + " AS INTEGER)";
            case 4 -> "(" + operand.get() + " * [2])";
            default -> "(" + operand.get() + dice.pick(" + ", " - ") + operand.get() + ")";
          };
      case NUMBER ->
          "("
              + operand.get()
              + dice.pick(" + ", " - ")
              + value(dice.oneIn(2) ? Kind.INTEGER : kind, scope, size)
              + ")";
      case TEXT ->
          dice.oneIn(2)
              ? "(" + operand.get() + " || " + operand.get() + ")"
              : "substr(" + operand.get() + ", " + (1 + dice.below(2)) + ", [1])";
      case DATE -> operand.get();
    };
  }

  private String leaf(Kind kind, Scope scope) {
    List<Term> terms = scope.columns();
    if (!scope.results().isEmpty() && !dice.oneIn(3)) {
      terms = scope.results();
    } else if (!scope.outer().isEmpty() && dice.oneIn(6)) {
      terms = scope.outer();
    }
    List<Term> fitting = terms.stream().filter(term -> term.kind() == kind).toList();
    return fitting.isEmpty() || dice.oneIn(7) ? literal(kind) : dice.pick(fitting).sql();
  }

  private String literal(Kind kind) {
    return "[" + kind.literal(dice) + "]";
  }

  String literalOrNull(Kind kind) {
    return dice.oneIn(15)
        ? "NULL"
        : literal(kind == Kind.INTEGER && dice.oneIn(8) ? Kind.NUMBER : kind);
  }

  private String comparison() {
    return dice.pick("=", "=", "<>", "<", "<=", ">", ">=");
  }

  private String condition(Scope scope, int size) {
    if (size > 0 && !dice.oneIn(3)) {
      String left = condition(scope, size - 1);
      return switch (dice.below(8)) {
        case 0 -> "(NOT " + left + ")";
        case 1 ->
            "(" + left + " IS " + dice.pick("TRUE", "NOT TRUE", "FALSE", "NOT FALSE", "NULL") + ")";
        default -> "(" + left + dice.pick(" AND ", " OR ") + condition(scope, size - 1) + ")";
      };
    }
    return "("
        + (scope.depth() > 0 && dice.oneIn(4) ? subqueryTest(scope) : test(scope, size))
        + ")";
  }

  private String test(Scope scope, int size) {
    Kind kind = dice.kind();
    String left = value(kind, scope, size);
    String not = dice.oneIn(4) ? " NOT" : "";
    return switch (dice.below(12)) {
      case 0 -> left + " IS" + dice.pick("", " NOT") + " NULL";
      case 1 -> left + not + " BETWEEN " + literalOrNull(kind) + " AND " + leaf(kind, scope);
      case 2 ->
          left
              + not
              + " IN ("
              + String.join(", ", dice.several(1, 4, () -> literalOrNull(kind)))
              + ")";
      case 3 -> left + " IS" + not + " DISTINCT FROM " + leaf(kind, scope);
      case 4 ->
          leaf(Kind.TEXT, scope)
              + not
              + " LIKE ['"
              + dice.pick("a%", "ab%", "%b", "_", "b_", "%", "a")
              + "']";
      case 5 ->
          "("
              + left
              + ", "
              + leaf(Kind.INTEGER, scope)
              + ") "
              + comparison()
              + " ("
              + literal(kind)
              + ", "
              + literal(Kind.INTEGER)
              + ")";
      case 6, 7, 8 -> left + " " + comparison() + " " + literalOrNull(kind);
      default -> left + " " + comparison() + " " + value(kind, scope, size);
    };
  }

  String subqueryTest(Scope scope) {
    List<Kind> kinds = dice.several(1, dice.oneIn(3) ? 2 : 1, dice::kind);
    String query = queries.query(kinds, scope.nested());
    Scope plain = scope.withResults(List.of());
    String left =
        kinds.stream().map(kind -> leaf(kind, plain)).collect(Collectors.joining(", ", "(", ")"));
    int form = dice.below(kinds.size() == 1 ? 5 : 4);
    if (form < 4) {
      // Directly under EXISTS, SQLite drops a DISTINCT even where an OFFSET depends on it.
      return form < 2
          ? dice.pick("", "NOT ") + "EXISTS ({~SELECT * FROM (}" + query + "{~)})"
          : left + dice.pick(" IN (", " NOT IN (") + query + ")";
    }
    // SQLite has no ANY or ALL. With false < NULL < true, they are the maximum and the minimum.
    boolean any = dice.oneIn(2);
    String test = left + " " + comparison();
    String alias = queries.alias();
    return "{"
        + test
        + (any ? " ANY (" : " ALL (")
        + query
        + ")~(SELECT nullif(coalesce("
        + (any ? "max" : "min")
        + "(coalesce("
        + test
        + " "
        + alias
        + ".c0, 0.5)), "
        + (any ? 0 : 1)
        + "), 0.5) FROM ("
        + query
        + ") "
        + alias
        + ")}";
  }

  private static boolean isNumeric(Term term) {
    return term.kind() == Kind.INTEGER || term.kind() == Kind.NUMBER;
  }
}
