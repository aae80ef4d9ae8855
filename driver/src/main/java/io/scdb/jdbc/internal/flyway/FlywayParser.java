package io.scdb.jdbc.internal.flyway;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.parser.Parser;
import org.flywaydb.core.internal.parser.ParserContext;
import org.flywaydb.core.internal.parser.ParsingContext;
import org.flywaydb.core.internal.parser.PeekingReader;
import org.flywaydb.core.internal.parser.Token;
import org.flywaydb.core.internal.parser.TokenType;
import org.jspecify.annotations.Nullable;

/** Splits a script. It adds the strings that standard SQL lacks, in which a semicolon may stand. */
final class FlywayParser extends Parser {
  private static final int LOOKAHEAD = 3;
  private static final int LONGEST_MARK = 256;
  private static final Pattern DOLLAR_MARK =
      Pattern.compile("\\$([\\p{Alpha}_\\P{ASCII}][\\w\\P{ASCII}]*)?\\$");
  private static final Pattern OUTSIDE_TRANSACTION =
      Pattern.compile("VACUUM|SET (USER_VERSION|APPLICATION_ID|PASSWORD)");

  FlywayParser(Configuration configuration, ParsingContext context) {
    super(configuration, context, LOOKAHEAD);
  }

  @Override
  protected boolean isAlternativeStringLiteral(String peek) {
    return peek.startsWith("$") || peek.regionMatches(true, 0, "E'", 0, 2);
  }

  @Override
  protected Token handleAlternativeStringLiteral(
      PeekingReader reader, ParserContext context, int offset, int line, int column)
      throws IOException {
    if (reader.peek('$')) {
      skipDollarString(reader);
    } else {
      reader.swallow(2);
      reader.swallowUntilIncludingWithEscape('\'', true, '\\');
    }
    return new Token(TokenType.STRING, offset, line, column, null, null, context.getParensDepth());
  }

  private static void skipDollarString(PeekingReader reader) throws IOException {
    Matcher mark = DOLLAR_MARK.matcher(reader.peek(LONGEST_MARK));
    if (mark.lookingAt()) {
      reader.swallow(mark.end());
      reader.swallowUntilExcluding(mark.group());
      reader.swallow(mark.end());
    } else {
      reader.swallow();
    }
  }

  /** Flyway asks again with each further keyword for as long as the answer is null. */
  @Override
  protected @Nullable Boolean detectCanExecuteInTransaction(String start, List<Token> keywords) {
    return start.equals("SET") ? null : !OUTSIDE_TRANSACTION.matcher(start).matches();
  }
}
