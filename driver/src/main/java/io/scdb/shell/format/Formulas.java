package io.scdb.shell.format;

/**
 * Keeps a spreadsheet from running text as a formula, by an apostrophe before it. Text that only
 * looks guarded gets one too, so that taking one off always gives the original.
 */
public final class Formulas {
  private static final String STARTS = "=+-@\t\r";

  private Formulas() {}

  static boolean needsGuard(String text) {
    int first = 0;
    while (first < text.length() && (text.charAt(first) == '\'' || text.charAt(first) == ' ')) {
      first++;
    }
    return first < text.length() && STARTS.indexOf(text.charAt(first)) >= 0;
  }

  public static String unguard(String text) {
    return text.startsWith("'") && needsGuard(text) ? text.substring(1) : text;
  }
}
