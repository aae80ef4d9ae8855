package io.scdb.sql.expression;

import io.scdb.sql.type.Representation;
import io.scdb.sql.type.SqlType;
import io.scdb.sql.type.Values;
import org.jspecify.annotations.Nullable;

/** The place of one column in a {@link Frame}, and the expression that reads it. */
public final class Slot extends Expression {
  private final int index;
  private final Representation representation;

  Slot(int index, SqlType type) {
    super(type);
    this.index = index;
    this.representation = type.representation();
  }

  public Representation representation() {
    return representation;
  }

  @Override
  public long evaluateLong(Frame frame) {
    frame.wasNull = frame.nulls[index];
    return frame.longs[index];
  }

  @Override
  public double evaluateDouble(Frame frame) {
    return Double.longBitsToDouble(evaluateLong(frame));
  }

  @Override
  public @Nullable Object evaluate(Frame frame) {
    return representation == Representation.OBJECT ? frame.objects[index] : super.evaluate(frame);
  }

  public boolean isNull(Frame frame) {
    return representation == Representation.OBJECT
        ? frame.objects[index] == null
        : frame.nulls[index];
  }

  public void setNull(Frame frame) {
    frame.nulls[index] = true;
    frame.longs[index] = 0;
    frame.objects[index] = null;
  }

  public void setLong(Frame frame, long value) {
    frame.nulls[index] = false;
    frame.longs[index] = value;
  }

  public void setDouble(Frame frame, double value) {
    setLong(frame, Double.doubleToRawLongBits(value));
  }

  /** Stores a boxed value, whatever the representation. */
  public void set(Frame frame, @Nullable Object value) {
    if (representation == Representation.OBJECT) {
      frame.objects[index] = value;
    } else if (value == null) {
      setNull(frame);
    } else if (representation == Representation.LONG) {
      setLong(frame, Values.unbox(type(), value));
    } else {
      setDouble(frame, ((Number) value).doubleValue());
    }
  }

  /** Stores the value of an expression of this slot's type. */
  public void assign(Frame frame, Expression source) {
    if (representation == Representation.OBJECT) {
      frame.objects[index] = source.evaluate(frame);
      return;
    }
    frame.longs[index] =
        representation == Representation.LONG
            ? source.evaluateLong(frame)
            : Double.doubleToRawLongBits(source.evaluateDouble(frame));
    frame.nulls[index] = frame.wasNull;
  }
}
