package io.scdb.sql.expression;

import io.scdb.sql.type.Representation;
import io.scdb.sql.type.SqlType;
import io.scdb.sql.type.TypeKind;
import io.scdb.sql.type.Values;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, typed node. Callers use the method that matches the type's {@link Representation},
 * or {@link #evaluate}, which works for every type. A subclass overrides the matching method.
 */
public abstract class Expression {
  private final SqlType type;

  protected Expression(SqlType type) {
    this.type = type;
  }

  public final SqlType type() {
    return type;
  }

  /** Evaluates a LONG type, and always sets {@link Frame#wasNull}. NULL comes back as 0. */
  public long evaluateLong(Frame frame) {
    Object value = evaluate(frame);
    frame.wasNull = value == null;
    return value == null ? 0 : Values.unbox(type, value);
  }

  /** Evaluates a DOUBLE type, and always sets {@link Frame#wasNull}. NULL comes back as 0. */
  public double evaluateDouble(Frame frame) {
    Object value = evaluate(frame);
    frame.wasNull = value == null;
    return value == null ? 0 : ((Number) value).doubleValue();
  }

  /** Returns the boxed value, of the class that {@link TypeKind} names, or null for NULL. */
  public @Nullable Object evaluate(Frame frame) {
    if (type.representation() == Representation.DOUBLE) {
      double value = evaluateDouble(frame);
      return frame.wasNull ? null : value;
    }
    long value = evaluateLong(frame);
    return frame.wasNull ? null : Values.box(type, value);
  }

  /** Evaluates a condition; NULL is not true. */
  public final boolean isTrue(Frame frame) {
    return evaluateLong(frame) != 0;
  }
}
