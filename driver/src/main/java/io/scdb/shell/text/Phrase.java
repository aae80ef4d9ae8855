package io.scdb.shell.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stretch of SQL, with the means to take it apart without a grammar. Positions count the tokens
 * that are not blank.
 */
public final class Phrase {
  private static final Token NOTHING = new Token(Token.Kind.SYMBOL, "");

  private final List<Token> tokens;

  /** The blanks before each token. A comment counts as a space. */
  private final List<String> gaps;

  private Phrase(List<Token> tokens, List<String> gaps) {
    this.tokens = tokens;
    this.gaps = gaps;
  }

  public static Phrase of(String sql) {
    return of(Token.split(sql));
  }

  public static Phrase of(List<Token> all) {
    List<Token> tokens = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    String gap = "";
    for (Token token : all) {
      if (token.isBlank()) {
        gap = token.kind() == Token.Kind.SPACE ? token.text() : " ";
      } else {
        tokens.add(token);
        gaps.add(gap);
        gap = "";
      }
    }
    return new Phrase(tokens, gaps);
  }

  public int size() {
    return tokens.size();
  }

  /** Returns an empty token for a position outside the phrase. */
  public Token get(int position) {
    return position >= 0 && position < size() ? tokens.get(position) : NOTHING;
  }

  public String gapBefore(int position) {
    return position > 0 && position < size() ? gaps.get(position) : "";
  }

  public Phrase slice(int start, int end) {
    int to = Math.min(end, size());
    int from = Math.min(start, to);
    return new Phrase(tokens.subList(from, to), gaps.subList(from, to));
  }

  public Phrase from(int start) {
    return slice(start, size());
  }

  /** Whether the keywords or symbols, given with spaces between them, stand at a position. */
  public boolean has(int position, String words) {
    int next = position;
    for (String word : words.split(" ", -1)) {
      if (!get(next++).is(word)) {
        return false;
      }
    }
    return true;
  }

  /** Finds the first of some words outside parentheses. Returns the size if there is none. */
  public int find(String... choices) {
    for (int position = 0; position < size(); position = after(position)) {
      for (String words : choices) {
        if (has(position, words)) {
          return position;
        }
      }
    }
    return size();
  }

  /** Whether some words stand anywhere, inside parentheses too. */
  public boolean contains(String words) {
    return IntStream.range(0, size()).anyMatch(position -> has(position, words));
  }

  /** Returns the position after a token or, if it opens a bracket, after the closing one. */
  public int after(int position) {
    int depth = 0;
    int end = position;
    do {
      Token token = get(end++);
      depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
    } while (depth > 0 && end < size());
    return end;
  }

  /** Returns what stands between a bracket and the one that closes it. */
  public Phrase inside(int opening) {
    return slice(opening + 1, after(opening) - 1);
  }

  /** Returns the position after a name of one or more parts. */
  public int afterName(int start) {
    int end = start + 1;
    while (get(end).is(".") && get(end + 1).isName()) {
      end += 2;
    }
    return end;
  }

  /** Returns the parts, without quotes, of the name that starts at a position. */
  public List<String> nameAt(int start) {
    List<String> parts = new ArrayList<>();
    for (int position = start; position < afterName(start); position += 2) {
      parts.add(get(position).value());
    }
    return parts;
  }

  /** Splits at the commas outside parentheses. */
  public List<Phrase> items() {
    List<Phrase> items = new ArrayList<>();
    for (Phrase rest = this; rest.size() > 0; rest = rest.from(rest.find(",") + 1)) {
      items.add(rest.slice(0, rest.find(",")));
    }
    return items;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int position = 0; position < size(); position++) {
      text.append(gapBefore(position)).append(get(position).text());
    }
    return text.toString();
  }
}
