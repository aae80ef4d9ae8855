package io.scdb.jdbc.internal.convert;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.Decimals;
import io.scdb.sql.type.SqlType;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Reads a value as a number. A fraction is cut off, as in Java; a value too large is an error. */
public final class Numbers {
  private static final int LONG_DIGITS = 19;

  private Numbers() {}

  public static long toLong(Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    }
    BigDecimal exact =
        value instanceof Double number && Double.isFinite(number)
            ? new BigDecimal(number)
            : toDecimal(value);
    long integerDigits = (long) exact.precision() - exact.scale();
    if (integerDigits <= 0 || exact.signum() == 0) {
      return 0;
    } else if (integerDigits > LONG_DIGITS || exact.toBigInteger().bitLength() >= Long.SIZE) {
      throw outOfRange(exact, "a long");
    }
    return exact.longValue();
  }

  public static int toInt(long value) {
    return (int) within(value, Integer.MAX_VALUE, "an int");
  }

  public static short toShort(long value) {
    return (short) within(value, Short.MAX_VALUE, "a short");
  }

  public static byte toByte(long value) {
    return (byte) within(value, Byte.MAX_VALUE, "a byte");
  }

  public static double toDouble(Object value) {
    if (value instanceof Double || value instanceof Long || value instanceof Float) {
      return ((Number) value).doubleValue();
    } else if (Contents.isText(value)) {
      return (Double) Contents.parse(value, SqlType.DOUBLE);
    }
    double number = toDecimal(value).doubleValue();
    if (Double.isInfinite(number)) {
      throw outOfRange(value, "a double");
    }
    return number;
  }

  public static float toFloat(Object value) {
    double number = toDouble(value);
    if (Double.isFinite(number) && Float.isInfinite((float) number)) {
      throw outOfRange(value, "a float");
    }
    return (float) number;
  }

  public static BigDecimal toDecimal(Object value) {
    if (value instanceof BigDecimal number) {
      return number;
    } else if (value instanceof Long || value instanceof Integer) {
      return BigDecimal.valueOf(((Number) value).longValue());
    } else if (value instanceof Double || value instanceof Float) {
      if (!Double.isFinite(((Number) value).doubleValue())) {
        throw outOfRange(value, "an exact number");
      }
      return new BigDecimal(value.toString());
    } else if (value instanceof Boolean flag) {
      return flag ? BigDecimal.ONE : BigDecimal.ZERO;
    } else if (Contents.isText(value)) {
      return (BigDecimal) Contents.parse(value, SqlType.NUMERIC);
    }
    throw Contents.cannotConvert(value, "a number");
  }

  /** Rounds half up, as SQL does. */
  public static BigDecimal withScale(BigDecimal value, int scale) {
    if (Math.abs((long) scale) > Decimals.MAXIMUM_SCALE) {
      throw outOfRange(value, "a number of scale " + scale);
    }
    return Decimals.round(Decimals.checked(value), scale, RoundingMode.HALF_UP);
  }

  public static boolean toBoolean(Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    } else if (value instanceof Number) {
      return toDecimal(value).signum() != 0;
    } else if (Contents.isText(value)) {
      return (Boolean) Contents.parse(value, SqlType.BOOLEAN);
    }
    throw Contents.cannotConvert(value, "a boolean");
  }

  private static long within(long value, long highest, String target) {
    if (value > highest || value < -highest - 1) {
      throw outOfRange(value, target);
    }
    return value;
  }

  private static SqlError outOfRange(Object value, String target) {
    return new SqlError(SqlState.NUMERIC_OUT_OF_RANGE, value + " does not fit " + target);
  }
}
