package io.scdb.sql.parse;

import java.io.IOException;

/**
 * The lexer's input: a range of a string, on one long line, so that columns are offsets plus one.
 * JavaCC fixes the names of the methods.
 */
final class CharStream {
  private final String text;
  private final int end;
  private int tokenStart;
  private int next;

  CharStream(String text, int start, int end) {
    this.text = text;
    this.tokenStart = start;
    this.next = start;
    this.end = end;
  }

  String text() {
    return text;
  }

  int tokenStart() {
    return tokenStart;
  }

  char readChar() throws IOException {
    if (next >= end) {
      throw new EndOfText();
    }
    return text.charAt(next++);
  }

  /** Extends the token over the rest of a string that ends with a mark. */
  void skipPast(String mark) {
    int after = text.indexOf(mark, next) + mark.length();
    if (after < next + mark.length() || after > end) {
      throw SyntaxErrors.at(text, tokenStart, "a string is not closed");
    }
    next = after;
  }

  void backup(int amount) {
    next -= amount;
  }

  char beginToken() throws IOException {
    tokenStart = next;
    return readChar();
  }

  String tokenImage() {
    return text.substring(tokenStart, next);
  }

  char[] tokenSuffix(int length) {
    return text.substring(next - length, next).toCharArray();
  }

  int getBeginLine() {
    return 1;
  }

  int getEndLine() {
    return 1;
  }

  int getBeginColumn() {
    return tokenStart + 1;
  }

  int getEndColumn() {
    return next;
  }

  /** Ends every statement, so it takes no stack trace. */
  private static final class EndOfText extends IOException {
    private static final long serialVersionUID = 1L;

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }
}
