package io.scdb.sql.type;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A length of time in three parts, since neither a month nor a day has a fixed length. */
public record Interval(int months, int days, long nanos) {
  public static final Interval ZERO = new Interval(0, 0, 0);

  public static final long NANOS_PER_SECOND = 1_000_000_000;
  public static final long NANOS_PER_MINUTE = 60 * NANOS_PER_SECOND;
  public static final long NANOS_PER_HOUR = 60 * NANOS_PER_MINUTE;
  public static final long NANOS_PER_DAY = 24 * NANOS_PER_HOUR;
  public static final long SECONDS_PER_DAY = 86_400;

  /** What a month counts for where intervals are compared, scaled or justified. */
  public static final int DAYS_PER_MONTH = 30;

  /** Returns an interval, or refuses parts that are out of range. */
  public static Interval of(long months, long days, long nanos) {
    if (months != (int) months || days != (int) days || nanos == Long.MIN_VALUE) {
      throw outOfRange();
    }
    return new Interval((int) months, (int) days, nanos);
  }

  /** Returns an interval in which fractions of months and of days have passed to the next part. */
  public static Interval of(BigDecimal months, BigDecimal days, BigDecimal nanos) {
    BigDecimal wholeMonths = months.setScale(0, RoundingMode.DOWN);
    // Rounding lets a third of a month be ten days.
    BigDecimal spilled =
        months
            .subtract(wholeMonths)
            .multiply(BigDecimal.valueOf(DAYS_PER_MONTH))
            .setScale(16, RoundingMode.HALF_UP);
    BigDecimal fractions =
        days.remainder(BigDecimal.ONE)
            .add(spilled.remainder(BigDecimal.ONE))
            .setScale(16, RoundingMode.HALF_UP);
    BigDecimal partOfDay = fractions.remainder(BigDecimal.ONE);
    BigDecimal wholeDays = days.add(spilled).subtract(partOfDay).setScale(0, RoundingMode.HALF_UP);
    BigDecimal allNanos = nanos.add(partOfDay.multiply(BigDecimal.valueOf(NANOS_PER_DAY)));
    try {
      return of(
          wholeMonths.longValueExact(),
          wholeDays.longValueExact(),
          allNanos.setScale(0, RoundingMode.HALF_UP).longValueExact());
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  public Interval plus(Interval other) {
    try {
      return of(
          (long) months + other.months,
          (long) days + other.days,
          Math.addExact(nanos, other.nanos));
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  public Interval negated() {
    return of(-(long) months, -(long) days, -nanos);
  }

  public Interval times(BigDecimal factor) {
    return of(
        factor.multiply(BigDecimal.valueOf(months)),
        factor.multiply(BigDecimal.valueOf(days)),
        factor.multiply(BigDecimal.valueOf(nanos)));
  }

  /** Divides, to the microsecond unless this interval is finer than that. */
  public Interval dividedBy(BigDecimal divisor) {
    if (divisor.signum() == 0) {
      throw Decimals.divisionByZero();
    }
    Interval quotient =
        of(
            BigDecimal.valueOf(months).divide(divisor, MathContext.DECIMAL128),
            BigDecimal.valueOf(days).divide(divisor, MathContext.DECIMAL128),
            BigDecimal.valueOf(nanos).divide(divisor, MathContext.DECIMAL128));
    return nanos % 1000 == 0
        ? of(quotient.months, quotient.days, Decimals.divideRounding(quotient.nanos, 1000) * 1000)
        : quotient;
  }

  /** The whole length in seconds, rounded down, with months of 30 days of 24 hours. */
  public long totalSeconds() {
    return ((long) months * DAYS_PER_MONTH + days) * SECONDS_PER_DAY
        + Math.floorDiv(nanos, NANOS_PER_SECOND);
  }

  /** The nanoseconds that {@link #totalSeconds} leaves out. */
  public long nanoOfSecond() {
    return Math.floorMod(nanos, NANOS_PER_SECOND);
  }

  /** Orders by whole length, so that one day equals 24 hours. */
  public int compareLength(Interval other) {
    int order = Long.compare(totalSeconds(), other.totalSeconds());
    return order != 0 ? order : Long.compare(nanoOfSecond(), other.nanoOfSecond());
  }

  static SqlError outOfRange() {
    return new SqlError(SqlState.DATETIME_OUT_OF_RANGE, "interval out of range");
  }
}
