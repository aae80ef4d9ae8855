package io.scdb.tck.generated;

import java.util.List;
import java.util.stream.Stream;

/**
 * What an expression may refer to.
 *
 * @param columns those of the nearest query
 * @param outer those of the queries around it
 * @param results of aggregates and windows, which a subquery must not repeat
 * @param depth how many more levels of query may be nested
 * @param repeats at most how often the expression is evaluated, which keeps queries quick
 */
record Scope(List<Term> columns, List<Term> outer, List<Term> results, int depth, long repeats) {
  static Scope top(int depth) {
    return new Scope(List.of(), List.of(), List.of(), depth, 1);
  }

  /** The scope around a subquery that stands in this one. */
  Scope nested() {
    return new Scope(List.of(), concat(columns, outer), List.of(), depth - 1, repeats);
  }

  Scope withColumns(List<Term> terms, long rows) {
    return new Scope(terms, outer, List.of(), depth, repeats * rows);
  }

  Scope withResults(List<Term> terms) {
    return new Scope(columns, outer, terms, depth, repeats);
  }

  /** The scope of an aggregate's argument, which with outer columns could belong to their query. */
  Scope local() {
    return new Scope(columns, List.of(), List.of(), 0, repeats);
  }

  static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
