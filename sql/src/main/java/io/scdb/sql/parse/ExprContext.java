package io.scdb.sql.parse;

import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/** What Calcite's productions allow in a place. They fix the names. */
enum ExprContext {
  ACCEPT_ALL,
  ACCEPT_NONCURSOR,
  /** An expression, in which a query needs parentheses. */
  ACCEPT_SUB_QUERY,
  ACCEPT_CURSOR,
  ACCEPT_QUERY,
  ACCEPT_QUERY_OR_JOIN;

  boolean acceptsQuery() {
    return this != ACCEPT_SUB_QUERY && this != ACCEPT_CURSOR;
  }

  void throwIfNotCompatible(SqlNode node) throws ParseException {
    boolean fits =
        node.isA(SqlKind.QUERY)
            || this == ACCEPT_NONCURSOR
            || (this == ACCEPT_QUERY_OR_JOIN && node.getKind() == SqlKind.JOIN);
    if (!fits) {
      throw new ParseException();
    }
  }
}
