package io.scdb.shell.interactive;

import io.scdb.shell.script.ScriptReader;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when Enter ends the input, and which word the cursor is in. */
final class TypedSql implements Parser {
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !ScriptReader.isComplete(line)) {
      throw new EOFError(-1, -1, "the statement has not ended");
    }
    boolean command = line.stripLeading().startsWith(".");
    int end = Math.min(cursor, line.length());
    int start = end;
    while (start > 0 && isWordPart(line.charAt(start - 1), command)) {
      start--;
    }
    return new Word(line.substring(start, end), line, cursor);
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  private static boolean isWordPart(char character, boolean inCommand) {
    return inCommand
        ? !Character.isWhitespace(character)
        : Character.isLetterOrDigit(character) || character == '_' || character == '"';
  }

  /** The word that ends at the cursor. */
  private record Word(String word, String line, int cursor) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
