package io.scdb.shell.text;

/** The spaces that people and spreadsheets leave around values. */
public final class Spaces {
  private Spaces() {}

  /** Unlike {@link Character#isWhitespace}, this counts the spaces that do not break. */
  public static boolean isSpace(char character) {
    if (character > ' ' && character < 0x7F) {
      return false;
    }
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == 0x200B
        || character == 0xFEFF;
  }

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }
}
