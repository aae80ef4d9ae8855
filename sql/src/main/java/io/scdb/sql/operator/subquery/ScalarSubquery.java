package io.scdb.sql.operator.subquery;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.expression.Expression;
import io.scdb.sql.expression.Frame;
import io.scdb.sql.expression.FrameLayout;
import io.scdb.sql.expression.Slot;
import io.scdb.sql.operator.Operator;
import io.scdb.sql.operator.RowCursor;
import org.jspecify.annotations.Nullable;

/** The value in an operator's only row: NULL if it has none, and an error if it has several. */
public final class ScalarSubquery extends Expression {
  private final Operator input;
  private final Expression value;
  private final Slot result;

  public ScalarSubquery(Operator input, Expression value, FrameLayout layout) {
    super(value.type());
    this.input = input;
    this.value = value;
    this.result = layout.slot(value.type());
  }

  @Override
  public long evaluateLong(Frame frame) {
    return run(frame).evaluateLong(frame);
  }

  @Override
  public double evaluateDouble(Frame frame) {
    return run(frame).evaluateDouble(frame);
  }

  @Override
  public @Nullable Object evaluate(Frame frame) {
    return run(frame).evaluate(frame);
  }

  private Slot run(Frame frame) {
    try (RowCursor rows = input.open(frame)) {
      if (!rows.next()) {
        result.setNull(frame);
        return result;
      }
      result.assign(frame, value);
      if (rows.next()) {
        throw new SqlError(
            SqlState.CARDINALITY_VIOLATION,
            "more than one row returned by a subquery used as an expression");
      }
      return result;
    }
  }
}
