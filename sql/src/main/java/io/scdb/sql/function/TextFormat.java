package io.scdb.sql.function;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.SqlType;
import io.scdb.sql.type.Texts;
import io.scdb.sql.type.Values;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code format} function, and the quoting that it shares with others. */
final class TextFormat {
  private static final Pattern SPECIFIER = Pattern.compile("%(?:(\\d{1,9})\\$)?(-?)(\\d{0,9})(.?)");
  private static final Pattern PLAIN_NAME = Pattern.compile("[a-z_][a-z0-9_]*");

  /** The words that quote_ident quotes because they have a meaning of their own in a statement. */
  private static final String KEYWORDS =
      " all and any array as asc between both by case cast check collate column constraint create"
          + " cross current_date current_time current_timestamp current_user default delete desc"
          + " distinct else end except exists false fetch for foreign from full grant group having"
          + " ilike in inner insert intersect interval into is join lateral leading left like limit"
          + " localtime localtimestamp natural not null offset on or order outer primary references"
          + " returning right select set similar some table then to trailing true union unique"
          + " update user using values when where window with ";

  private TextFormat() {}

  static String format(Arguments arguments) {
    String template = arguments.text(0);
    StringBuilder result = new StringBuilder();
    Matcher specifier = SPECIFIER.matcher(template);
    int copied = 0;
    int index = 0;
    for (; specifier.find(); copied = specifier.end()) {
      result.append(template, copied, specifier.start());
      if (specifier.group().equals("%%")) {
        result.append('%');
        continue;
      }
      index = specifier.group(1) == null ? index + 1 : Integer.parseInt(specifier.group(1));
      String text = convert(arguments, index, specifier.group(4));
      int width = specifier.group(3).isEmpty() ? 0 : Integer.parseInt(specifier.group(3));
      String padding = TextFunctions.repeat(" ", width - Texts.length(text));
      TextFunctions.append(result, specifier.group(2).isEmpty() ? padding + text : text + padding);
    }
    return result.append(template, copied, template.length()).toString();
  }

  static String literal(Arguments arguments, int index) {
    return Values.literal(
        SqlType.TEXT, arguments.isNull(index) ? null : arguments.formatted(index));
  }

  static String identifier(String name) {
    return PLAIN_NAME.matcher(name).matches() && !KEYWORDS.contains(" " + name + " ")
        ? name
        : '"' + name.replace("\"", "\"\"") + '"';
  }

  private static String convert(Arguments arguments, int index, String conversion) {
    if (!conversion.equals("s") && !conversion.equals("L") && !conversion.equals("I")) {
      throw invalid("knows %s, %L, %I and %%, but not %" + conversion);
    }
    if (index < 1 || index >= arguments.count()) {
      throw invalid("has no argument " + index);
    }
    if (conversion.equals("L")) {
      return literal(arguments, index);
    }
    if (conversion.equals("s")) {
      return arguments.isNull(index) ? "" : arguments.shown(index);
    }
    if (arguments.isNull(index)) {
      throw invalid("cannot write NULL as a name");
    }
    return identifier(arguments.formatted(index));
  }

  private static SqlError invalid(String cause) {
    return new SqlError(SqlState.INVALID_PARAMETER_VALUE, "format " + cause);
  }
}
