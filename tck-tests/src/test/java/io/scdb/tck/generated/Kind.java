package io.scdb.tck.generated;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** The kinds of value in generated queries. Values of one kind can be compared and combined. */
enum Kind {
  INTEGER,
  /** Decimals and doubles. All are multiples of a quarter, so that binary arithmetic is exact. */
  NUMBER,
  TEXT,
  DATE;

  private static final List<String> WORDS = List.of("", "a", "ab", "abc", "b", "ba", "B", "c", "é");

  /** Returns a literal from a range small enough for values to meet often. */
  String literal(Dice dice) {
    return switch (this) {
      case INTEGER -> Integer.toString(dice.below(dice.oneIn(4) ? 30 : 7) - 1);
      case NUMBER -> BigDecimal.valueOf(25L * (dice.below(20) - 2), 2).toPlainString();
      case TEXT -> "'" + dice.pick(WORDS) + "'";
      case DATE -> "{DATE ~}'" + LocalDate.of(2024, 2, 25).plusDays(dice.below(8)) + "'";
    };
  }
}
