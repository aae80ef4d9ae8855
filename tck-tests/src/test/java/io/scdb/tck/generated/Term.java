package io.scdb.tck.generated;

import java.util.List;
import java.util.stream.Collectors;

/** A column or an expression, as a piece of a {@link Template}. */
record Term(String sql, Kind kind) {
  static String list(List<Term> terms) {
    return terms.stream().map(Term::sql).collect(Collectors.joining(", "));
  }
}
