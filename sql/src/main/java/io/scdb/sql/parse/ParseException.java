package io.scdb.sql.parse;

/** The grammar's signal that the last token read does not fit. {@link Parser} words the error. */
final class ParseException extends Exception {
  private static final long serialVersionUID = 1L;

  ParseException() {
    this("");
  }

  ParseException(String message) {
    super(message, null, false, false);
  }
}
