package io.scdb.sql.type;

import java.io.InputStream;
import java.io.Reader;

/**
 * A text or binary value that is read on demand. One that comes from a row is readable while its
 * result is open.
 */
public interface LargeObject {
  /** The length in bytes; text is UTF-8. */
  long length();

  boolean isText();

  /** The length of a text in code points, as SQL counts. */
  long codePointCount();

  /** The length of a text in UTF-16 units, as JDBC counts. */
  long charCount();

  /** Where the value is kept, in the words of {@code scdb_tier}. */
  default String tier() {
    return "inline";
  }

  InputStream open(long byteOffset);

  Reader openText(long charOffset);

  /** Returns a place in a text at or before a code point, as near as is known without reading. */
  default TextPlace placeBefore(long codePointOffset) {
    return new TextPlace(0, 0);
  }

  /** Returns the same value, readable until it is closed or its session is. */
  Handle retain();

  /** A value with a life of its own. Closing is safe from any thread, and more than once. */
  interface Handle extends LargeObject, AutoCloseable {
    @Override
    void close();
  }

  /** The start of a character, as a UTF-16 offset and in code points. */
  record TextPlace(long charOffset, long codePointOffset) {}
}
