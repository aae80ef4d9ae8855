package io.scdb.tck.benchmark.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers with no more digits than a short run can support. */
final class Figures {
  private Figures() {}

  static String rounded(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(3));
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }

  static String ratio(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.2f" : "%.1f", value);
  }

  static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
