package io.scdb.sql.operator.subquery;

import io.scdb.sql.expression.Expression;
import io.scdb.sql.expression.Frame;
import io.scdb.sql.operator.Operator;
import io.scdb.sql.operator.RowCursor;
import io.scdb.sql.type.SqlType;

/** The three-valued OR of a condition over an operator's rows. It stops at the first true one. */
public final class AnySubquery extends Expression {
  private final Operator input;
  private final Expression condition;

  public AnySubquery(Operator input, Expression condition) {
    super(SqlType.BOOLEAN);
    this.input = input;
    this.condition = condition;
  }

  @Override
  public long evaluateLong(Frame frame) {
    boolean found = false;
    boolean unknown = false;
    try (RowCursor rows = input.open(frame)) {
      while (!found && rows.next()) {
        frame.step();
        found = condition.isTrue(frame);
        unknown |= frame.wasNull;
      }
    }
    frame.wasNull = unknown && !found;
    return found ? 1 : 0;
  }
}
