package io.scdb.sql.type;

/** Finds the end of a string such as {@code $tag$it's$tag$}, for those who scan SQL text. */
public final class DollarQuotes {
  private DollarQuotes() {}

  /**
   * Returns the offset after the string that starts at a dollar sign, or after that sign if none
   * does. A string that is not closed runs to the end.
   */
  public static int end(String sql, int start) {
    int at = start + 1;
    while (at < sql.length() && isTagPart(sql.charAt(at), at == start + 1)) {
      at++;
    }
    if (!sql.startsWith("$", at)) {
      return start + 1;
    }
    String mark = sql.substring(start, at + 1);
    int closing = sql.indexOf(mark, at + 1);
    return closing < 0 ? sql.length() : closing + mark.length();
  }

  private static boolean isTagPart(char character, boolean first) {
    return character == '_'
        || character > Byte.MAX_VALUE
        || (first ? Character.isLetter(character) : Character.isLetterOrDigit(character));
  }
}
