package io.scdb.sql.type;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;

/** Converts between the boxed form of values and the long that the executor holds. */
public final class Values {
  private Values() {}

  /** Boxes a value of a type with {@link Representation#LONG}. */
  public static Object box(SqlType type, long value) {
    return switch (type.kind()) {
      case BOOLEAN -> value != 0;
      case DECIMAL -> BigDecimal.valueOf(value, type.scale());
      case DATE -> LocalDate.ofEpochDay(value);
      case TIME -> LocalTime.ofNanoOfDay(value);
      default -> value;
    };
  }

  /** The reverse of {@link #box}. The value must fit the type. */
  public static long unbox(SqlType type, Object value) {
    return switch (type.kind()) {
      case BOOLEAN -> (Boolean) value ? 1 : 0;
      case DECIMAL -> ((BigDecimal) value).scaleByPowerOfTen(type.scale()).longValueExact();
      case DATE -> ((LocalDate) value).toEpochDay();
      case TIME -> ((LocalTime) value).toNanoOfDay();
      default -> ((Number) value).longValue();
    };
  }
}
