package io.scdb.tck.generated;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * SQL that can be spelled in several ways. {@code {one~other}} reads "one" for scdb and "other" for
 * SQLite, {@code [literal]} may be bound as a parameter, and {@code @} marks a query that SQLite
 * cannot express.
 */
record Template(String text) {
  private static final Pattern INNERMOST_CHOICE = Pattern.compile("\\{([^{}~]*)~([^{}~]*)}");
  private static final Pattern LITERAL = Pattern.compile("\\[([^]]*)]");

  String withLiterals() {
    return LITERAL.matcher(choose("$1")).replaceAll("$1");
  }

  String withParameters() {
    return LITERAL.matcher(choose("$1")).replaceAll("?");
  }

  List<Object> parameters() {
    return LITERAL.matcher(choose("$1")).results().map(match -> value(match.group(1))).toList();
  }

  boolean suitsSqlite() {
    return !text.contains("@");
  }

  String forSqlite() {
    return LITERAL.matcher(choose("$2")).replaceAll("$1");
  }

  private String choose(String group) {
    String result = text.replace("@", "");
    for (Matcher choice = INNERMOST_CHOICE.matcher(result); choice.find(); choice.reset(result)) {
      result = choice.replaceAll(group);
    }
    return result;
  }

  private static Object value(String literal) {
    if (literal.endsWith("'")) {
      String content = literal.substring(literal.indexOf('\'') + 1, literal.length() - 1);
      return literal.startsWith("DATE") ? LocalDate.parse(content) : content;
    }
    return literal.contains(".") ? new BigDecimal(literal) : Integer.valueOf(literal);
  }
}
