package io.scdb.jdbc.internal.statement;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The scalar functions of JDBC's escape syntax. Any other name is called as it stands. */
public final class EscapeFunctions {
  public static final String NUMERIC =
      "ABS,ACOS,ASIN,ATAN,ATAN2,CEILING,COS,COT,DEGREES,EXP,FLOOR,LOG,LOG10,MOD,PI,POWER,RADIANS,"
          + "ROUND,SIGN,SIN,SQRT,TAN,TRUNCATE";
  public static final String STRING =
      "ASCII,CHAR,CHAR_LENGTH,CHARACTER_LENGTH,CONCAT,LCASE,LEFT,LENGTH,LOCATE,LTRIM,"
          + "OCTET_LENGTH,POSITION,REPEAT,REPLACE,RIGHT,RTRIM,SPACE,SUBSTRING,UCASE";
  public static final String SYSTEM = "DATABASE,IFNULL,USER";
  public static final String TIME_DATE =
      "CURDATE,CURRENT_DATE,CURRENT_TIME,CURRENT_TIMESTAMP,CURTIME,DAYNAME,DAYOFMONTH,DAYOFWEEK,"
          + "DAYOFYEAR,EXTRACT,HOUR,MINUTE,MONTH,MONTHNAME,NOW,QUARTER,SECOND,TIMESTAMPADD,"
          + "TIMESTAMPDIFF,WEEK,YEAR";

  /** These may end with their unit. OCTETS, the other one, is left to be refused. */
  private static final Set<String> COUNTS_CHARACTERS =
      Set.of("CHAR_LENGTH", "CHARACTER_LENGTH", "LENGTH", "POSITION", "SUBSTRING");

  private EscapeFunctions() {}

  /** Uses each argument once and in order, because it may hold parameters. */
  static String translate(String name, List<String> arguments) {
    String all = String.join(",", arguments);
    if (COUNTS_CHARACTERS.contains(name)) {
      all = all.replaceFirst("(?i),\\s*CHARACTERS\\s*$", "");
    }
    return switch (name) {
      case "LOG" -> "ln(" + all + ")";
      case "RAND" -> "random(" + all + ")";
      case "TRUNCATE" -> "trunc(" + all + ")";
      case "CHAR" -> "chr(" + all + ")";
      case "CONCAT" -> "((" + String.join(") || (", arguments) + "))";
      case "LCASE" -> "lower(" + all + ")";
      case "UCASE" -> "upper(" + all + ")";
      case "LENGTH" -> "char_length(rtrim(" + all + "))";
      case "SPACE" -> "repeat(' ', " + all + ")";
      case "IFNULL" -> "coalesce(" + all + ")";
      case "DATABASE" -> "current_database()";
      case "USER" -> "CURRENT_USER";
      case "CURDATE", "CURRENT_DATE" -> "CURRENT_DATE";
      case "CURTIME", "CURRENT_TIME" -> "LOCALTIME";
      case "NOW", "CURRENT_TIMESTAMP" -> "LOCALTIMESTAMP";
      case "DAYNAME" -> "to_char(" + all + ", 'FMDay')";
      case "MONTHNAME" -> "to_char(" + all + ", 'FMMonth')";
      case "DAYOFMONTH" -> field("DAY", all);
      case "DAYOFWEEK" -> "(" + field("DOW", all) + " + 1)";
      case "DAYOFYEAR" -> field("DOY", all);
      case "YEAR", "QUARTER", "MONTH", "WEEK", "HOUR", "MINUTE", "SECOND" -> field(name, all);
      case "TIMESTAMPADD", "TIMESTAMPDIFF" -> name + "(" + withUnit(all) + ")";
      case "CONVERT" ->
          arguments.size() == 2
              ? "CAST(" + arguments.get(0) + " AS " + typeName(arguments.get(1)) + ")"
              : "convert(" + all + ")";
      default -> name + "(" + all + ")";
    };
  }

  private static String field(String field, String value) {
    return "CAST(floor(EXTRACT(" + field + " FROM " + value + ")) AS INTEGER)";
  }

  private static String withUnit(String arguments) {
    return arguments
        .replaceFirst("(?i)^\\s*SQL_TSI_FRAC_SECOND", "NANOSECOND")
        .replaceFirst("(?i)^\\s*SQL_TSI_", "");
  }

  private static String typeName(String jdbcName) {
    String name = jdbcName.strip().toUpperCase(Locale.ROOT).replaceFirst("^SQL_", "");
    return switch (name) {
      case "BIT" -> "BOOLEAN";
      case "DOUBLE", "FLOAT" -> "DOUBLE PRECISION";
      case "CHAR", "NCHAR", "NVARCHAR", "LONGVARCHAR", "LONGNVARCHAR" -> "TEXT";
      case "BINARY", "VARBINARY", "LONGVARBINARY" -> "BYTEA";
      case "NCLOB" -> "CLOB";
      case "TIME_WITH_TIMEZONE" -> "TIMETZ";
      case "TIMESTAMP_WITH_TIMEZONE" -> "TIMESTAMPTZ";
      default -> name;
    };
  }
}
