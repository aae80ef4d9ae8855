package io.scdb.sql.parse;

import java.util.Arrays;

/** The generated lexer's signal that a character starts no token. JavaCC fixes its shape. */
final class TokenMgrError extends RuntimeException {
  static final int LEXICAL_ERROR = 0;
  static final int INVALID_LEXICAL_STATE = 2;
  static final int LOOP_DETECTED = 3;

  private static final long serialVersionUID = 1L;

  /** Takes the details that the lexer offers. The parser finds the place for itself. */
  TokenMgrError(Object... details) {
    super(Arrays.toString(details), null, false, false);
  }
}
