package io.scdb.shell.script;

/** A statement without its semicolon, or a line that starts with a dot or a backslash. */
record Piece(String text, long line, int column) {
  boolean isCommand() {
    return text.startsWith(".") || text.startsWith("\\");
  }

  /** Whether the statement starts with a keyword. */
  boolean startsWith(String keyword) {
    return text.regionMatches(true, 0, keyword, 0, keyword.length())
        && (text.length() == keyword.length()
            || !Character.isLetter(text.charAt(keyword.length())));
  }
}
