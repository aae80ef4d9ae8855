package io.scdb.sql.type;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** The text forms of numbers. */
public final class NumberText {
  private static final int DOUBLE_DIGITS = 15;
  private static final int REAL_DIGITS = 6;
  private static final int LOWEST_PLAIN_EXPONENT = -4;

  private NumberText() {}

  /**
   * Returns the decimal with the fewest digits that reads back as the same finite value, and of
   * those the nearest. It is the same on every Java, since an index may hold it.
   */
  public static BigDecimal shortest(double value, boolean real) {
    BigDecimal digits =
        new BigDecimal(real ? Float.toString((float) value) : Double.toString(value))
            .stripTrailingZeros();
    boolean subnormal = Math.abs(value) < (real ? Float.MIN_NORMAL : Double.MIN_NORMAL);
    int certain = subnormal ? 1 : (real ? REAL_DIGITS : DOUBLE_DIGITS);
    if (digits.precision() <= certain && (!subnormal || value == 0)) {
      return digits;
    }
    // Beyond that many digits, what toString gives changed with Java 19.
    BigDecimal exact = new BigDecimal(value);
    boolean powerOfTwo = Math.abs(value) == Math.scalb(1.0, Math.getExponent(value));
    for (int precision = certain; ; precision++) {
      BigDecimal nearest = exact.round(new MathContext(precision, RoundingMode.HALF_EVEN));
      if (nearest.compareTo(digits) == 0 || readsBack(nearest, value, real)) {
        return nearest.stripTrailingZeros();
      }
      // A power of two has more room above it than below.
      if (powerOfTwo) {
        BigDecimal above = exact.round(new MathContext(precision, RoundingMode.UP));
        if (readsBack(above, value, real)) {
          return above.stripTrailingZeros();
        }
      }
    }
  }

  private static boolean readsBack(BigDecimal digits, double value, boolean real) {
    String text = digits.toString();
    return (real ? Float.parseFloat(text) : Double.parseDouble(text)) == value;
  }

  static String format(double value, boolean real) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value == 0) {
      return 1 / value < 0 ? "-0" : "0";
    }
    BigDecimal digits = shortest(value, real);
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= LOWEST_PLAIN_EXPONENT && exponent < (real ? REAL_DIGITS : DOUBLE_DIGITS)) {
      return digits.toPlainString();
    }
    return digits.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  static long parseInteger(String text, SqlType type) {
    String number = text.strip();
    int start = skipSign(number, 0);
    if (start == number.length() || skipDigits(number, start) != number.length()) {
      throw Texts.invalid(text, type);
    }
    try {
      return Decimals.fitInteger(Long.parseLong(number), type);
    } catch (NumberFormatException e) {
      throw Decimals.outOfRange(type);
    }
  }

  static BigDecimal parseDecimal(String text, SqlType type) {
    String number = text.strip();
    if (!isNumber(number)) {
      throw Texts.invalid(text, type);
    }
    // Reading digits takes quadratic time, so what cannot fit is not read.
    if (number.length() > Decimals.MAXIMUM_INTEGER_DIGITS + Decimals.MAXIMUM_SCALE + 2) {
      throw Decimals.outOfRange(type);
    }
    try {
      return Decimals.fit(new BigDecimal(number), type);
    } catch (NumberFormatException e) {
      throw Decimals.outOfRange(type);
    }
  }

  static double parseFloating(String text, SqlType type) {
    String number = text.strip();
    if (!isNumber(number)) {
      return switch (number.toLowerCase(Locale.ROOT)) {
        case "nan" -> Double.NaN;
        case "infinity", "+infinity", "inf", "+inf" -> Double.POSITIVE_INFINITY;
        case "-infinity", "-inf" -> Double.NEGATIVE_INFINITY;
        default -> throw Texts.invalid(text, type);
      };
    }
    double value =
        type.kind() == TypeKind.REAL ? Float.parseFloat(number) : Double.parseDouble(number);
    if (Double.isInfinite(value) || (value == 0 && !isZero(number))) {
      throw Decimals.outOfRange(type);
    }
    return value;
  }

  private static boolean isZero(String number) {
    for (int i = 0; i < number.length() && !Character.isLetter(number.charAt(i)); i++) {
      if (number.charAt(i) >= '1' && number.charAt(i) <= '9') {
        return false;
      }
    }
    return true;
  }

  private static boolean isNumber(String text) {
    int start = skipSign(text, 0);
    int end = skipDigits(text, start);
    int digits = end - start;
    if (text.startsWith(".", end)) {
      start = end + 1;
      end = skipDigits(text, start);
      digits += end - start;
    }
    if (text.regionMatches(true, end, "e", 0, 1)) {
      start = skipSign(text, end + 1);
      end = skipDigits(text, start);
      digits = end == start ? 0 : digits;
    }
    return digits > 0 && end == text.length();
  }

  private static int skipSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && Texts.isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }
}
