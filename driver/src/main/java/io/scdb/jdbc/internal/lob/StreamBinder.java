package io.scdb.jdbc.internal.lob;

import io.scdb.jdbc.internal.gate.Cancellation;
import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.error.SqlError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream, Blob or Clob into something that can be a parameter: a short one into a byte[] or
 * a String, a long one into a {@link HeldValue}.
 */
public final class StreamBinder {
  private static final int CHUNK = 4096;

  private final SessionGate gate;
  private final Cancellation cancellation;
  private final int shortLength;

  /** Takes the most bytes or characters that stay in memory. */
  public StreamBinder(SessionGate gate, Cancellation cancellation, int shortLength) {
    this.gate = gate;
    this.cancellation = cancellation;
    this.shortLength = shortLength;
  }

  /** Reads a stream to its end, or as far as a length. It stays open, as JDBC demands. */
  public Object bind(InputStream stream, long length) throws SQLException {
    checkLength(length);
    InputStream source = Streams.exactly(stream, length);
    try {
      if (length > shortLength) {
        return stage(source, false);
      } else if (length != Streams.UNKNOWN_LENGTH) {
        byte[] bytes = new byte[(int) length];
        source.readNBytes(bytes, 0, bytes.length);
        return bytes;
      }
      byte[] start = source.readNBytes(shortLength + 1);
      return start.length <= shortLength ? start : stage(prefixed(start, source), false);
    } catch (IOException | UncheckedIOException e) {
      throw Errors.translate(e);
    }
  }

  /** Reads a reader to its end, or as far as a length. It stays open, as JDBC demands. */
  public Object bind(Reader reader, long length) throws SQLException {
    checkLength(length);
    Reader source = Streams.exactly(reader, length);
    try {
      StringBuilder start = new StringBuilder();
      char[] chars = new char[CHUNK];
      // A surrogate pair must not be cut, since the start and the rest are encoded apart.
      for (int want = CHUNK; want > 0; want = wanted(start)) {
        int read = source.read(chars, 0, want);
        if (read < 0) {
          return start.toString();
        }
        start.append(chars, 0, read);
      }
      byte[] encoded = Streams.utf8(new StringReader(start.toString())).readAllBytes();
      return stage(prefixed(encoded, Streams.utf8(source)), true);
    } catch (IOException | UncheckedIOException e) {
      throw Errors.translate(e);
    }
  }

  public Object bind(Blob blob) throws SQLException {
    Object shared = blob instanceof ScdbBlob ours ? ours.shareWith(gate) : null;
    if (shared != null) {
      return shared;
    }
    try (InputStream stream = blob.getBinaryStream()) {
      return bind(stream, Streams.UNKNOWN_LENGTH);
    } catch (IOException e) {
      throw Errors.translate(e);
    }
  }

  public Object bind(Clob clob) throws SQLException {
    Object shared = clob instanceof ScdbClob ours ? ours.shareWith(gate) : null;
    if (shared != null) {
      return shared;
    }
    try (Reader reader = clob.getCharacterStream()) {
      return bind(reader, Streams.UNKNOWN_LENGTH);
    } catch (IOException e) {
      throw Errors.translate(e);
    }
  }

  private int wanted(StringBuilder start) {
    int length = start.length();
    if (length <= shortLength) {
      return CHUNK;
    }
    boolean cut =
        Character.isHighSurrogate(start.charAt(length - 1))
            && !Character.isHighSurrogate(start.charAt(length - 2));
    return cut ? 1 : 0;
  }

  private static void checkLength(long length) throws SQLException {
    if (length != Streams.UNKNOWN_LENGTH) {
      Errors.requireNotNegative(length, "the length of a stream");
    }
  }

  private static InputStream prefixed(byte[] start, InputStream rest) {
    return new SequenceInputStream(new ByteArrayInputStream(start), new Unclosed(rest));
  }

  private HeldValue stage(InputStream content, boolean text) throws SQLException {
    cancellation.reset();
    Watched watched = new Watched(content);
    try {
      return HeldValue.stage(gate, cancellation, watched, text);
    } catch (SQLException e) {
      // The source's own failure says more than the database's report of it.
      throw watched.failure == null ? e : Errors.translate(watched.failure);
    }
  }

  private static class Unclosed extends BlockInputStream {
    private final InputStream source;

    Unclosed(InputStream source) {
      this.source = source;
    }

    @Override
    int readSome(byte[] bytes, int offset, int count) throws IOException {
      return source.read(bytes, offset, count);
    }
  }

  /** Ends a long read when the statement is cancelled or the connection closed. */
  private final class Watched extends Unclosed {
    private @Nullable IOException failure;

    Watched(InputStream source) {
      super(source);
    }

    @Override
    int readSome(byte[] bytes, int offset, int count) throws IOException {
      try {
        gate.checkOpen();
        cancellation.check();
        return super.readSome(bytes, offset, count);
      } catch (IOException e) {
        failure = e;
        throw e;
      } catch (SQLException | SqlError | UncheckedIOException e) {
        failure = Errors.forStream(e);
        throw failure;
      }
    }
  }
}
