package io.scdb.shell.interactive;

import io.scdb.shell.console.Printable;
import io.scdb.shell.text.Sql;
import io.scdb.shell.text.Token;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Highlights SQL while it is typed. */
final class Colours {
  private Colours() {}

  static AttributedString of(String sql, boolean coloured) {
    AttributedStringBuilder styled = new AttributedStringBuilder();
    for (Token token : Token.split(sql)) {
      styled.style(coloured ? style(token) : AttributedStyle.DEFAULT);
      for (int i = 0; i < token.text().length(); i++) {
        char character = token.text().charAt(i);
        if (character == '\n' || character == '\t' || !Printable.isControl(character)) {
          styled.append(character);
        } else {
          styled.append(Printable.line(String.valueOf(character)));
        }
      }
    }
    return styled.toAttributedString();
  }

  private static AttributedStyle style(Token token) {
    AttributedStyle plain = AttributedStyle.DEFAULT;
    return switch (token.kind()) {
      case WORD ->
          Sql.isKeyword(token.text()) ? plain.bold().foreground(AttributedStyle.BLUE) : plain;
      case STRING -> plain.foreground(AttributedStyle.GREEN);
      case NUMBER -> plain.foreground(AttributedStyle.MAGENTA);
      case COMMENT -> plain.faint();
      case QUOTED_NAME, SYMBOL, SPACE -> plain;
    };
  }
}
