package io.scdb.jdbc.internal.lob;

import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.sql.error.SqlState;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Adapters between bytes and characters, and exact lengths. */
public final class Streams {
  /** Stands for a length that the caller did not give. Frameworks pass it on from their users. */
  public static final long UNKNOWN_LENGTH = -1;

  private static final int BUFFER_SIZE = 8192;

  private Streams() {}

  /** Reads exactly so many bytes, and fails if there are fewer. */
  static InputStream exactly(InputStream source, long length) {
    return length == UNKNOWN_LENGTH
        ? source
        : new BlockInputStream() {
          private long left = length;

          @Override
          int readSome(byte[] bytes, int offset, int count) throws IOException {
            if (left == 0) {
              return -1;
            }
            int read = source.read(bytes, offset, (int) Math.min(count, left));
            if (read < 0) {
              throw endedEarly(length - left, length, "bytes");
            }
            left -= read;
            return read;
          }

          @Override
          public long skip(long count) throws IOException {
            long skipped = source.skip(Math.max(0, Math.min(count, left)));
            left -= skipped;
            return skipped;
          }

          @Override
          public void close() throws IOException {
            source.close();
          }
        };
  }

  /** Reads exactly so many characters, and fails if there are fewer. */
  static Reader exactly(Reader source, long length) {
    return length == UNKNOWN_LENGTH
        ? source
        : new Reader() {
          private long left = length;

          @Override
          public int read(char[] chars, int offset, int count) throws IOException {
            if (left == 0) {
              return -1;
            }
            int read = source.read(chars, offset, (int) Math.min(count, left));
            if (read < 0) {
              throw endedEarly(length - left, length, "characters");
            }
            left -= read;
            return read;
          }

          @Override
          public long skip(long count) throws IOException {
            long skipped = source.skip(Math.min(count, left));
            left -= skipped;
            return skipped;
          }

          @Override
          public void close() throws IOException {
            source.close();
          }
        };
  }

  /** Encodes text as ASCII, with a question mark for any other character. */
  public static InputStream ascii(Reader source) {
    return new Encoding(
        source,
        StandardCharsets.US_ASCII
            .newEncoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE));
  }

  /** Decodes bytes one to one, and reads no more of them than a length. */
  public static Reader latin1(InputStream source, long length) {
    return new InputStreamReader(exactly(source, length), StandardCharsets.ISO_8859_1);
  }

  /** Encodes text as UTF-8, and fails on half a surrogate pair. */
  static InputStream utf8(Reader source) {
    return new Encoding(source, StandardCharsets.UTF_8.newEncoder());
  }

  private static IOException endedEarly(long read, long length, String unit) {
    return Errors.forStream(
        Errors.invalid(
            "the stream ended after "
                + read
                + " of the "
                + length
                + " "
                + unit
                + " given as its length"));
  }

  private static final class Encoding extends BlockInputStream {
    private final Reader source;
    private final CharsetEncoder encoder;
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
    private final ByteBuffer encoded = ByteBuffer.allocate(3 * BUFFER_SIZE).flip();
    private boolean ended;

    Encoding(Reader source, CharsetEncoder encoder) {
      this.source = source;
      this.encoder = encoder;
    }

    @Override
    int readSome(byte[] bytes, int offset, int count) throws IOException {
      while (!encoded.hasRemaining()) {
        if (ended) {
          return -1;
        }
        ended = source.read(chars.compact()) < 0;
        CoderResult result = encoder.encode(chars.flip(), encoded.clear(), ended);
        encoded.flip();
        if (result.isError()) {
          throw Errors.forStream(
              Errors.of(SqlState.INVALID_ENCODING, "the text holds half of a surrogate pair"));
        }
      }
      int step = Math.min(count, encoded.remaining());
      encoded.get(bytes, offset, step);
      return step;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
