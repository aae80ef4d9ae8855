package io.scdb.jdbc.internal.lob;

import io.scdb.jdbc.internal.gate.Cancellation;
import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.Lease;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.LargeObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.lang.ref.Reference;
import java.sql.SQLException;

/** A large value that stays readable until it is released or unreachable. */
public final class HeldValue {
  private final SessionGate gate;
  private final LargeObject.Handle handle;
  private final Lease lease;
  private volatile boolean released;

  private HeldValue(SessionGate gate, LargeObject.Handle handle) {
    this.gate = gate;
    this.handle = handle;
    this.lease = gate.lease(this, handle::close);
  }

  public static HeldValue retain(SessionGate gate, LargeObject value) throws SQLException {
    return gate.call(session -> new HeldValue(gate, value.retain()));
  }

  /** Stores a stream's content in the database, where it belongs to no row yet. */
  static HeldValue stage(SessionGate gate, Cancellation caller, InputStream content, boolean text)
      throws SQLException {
    return gate.call(
        caller, session -> new HeldValue(gate, session.createLargeObject(content, text)));
  }

  /** Opens a stream with a hold of its own, which ends with the stream. */
  public static InputStream streamOf(SessionGate gate, LargeObject value) throws SQLException {
    return retain(gate, value).open(0, true);
  }

  /** Opens a reader with a hold of its own, which ends with the reader. */
  public static Reader readerOf(SessionGate gate, LargeObject value) throws SQLException {
    return retain(gate, value).openText(0, true);
  }

  public LargeObject value() {
    return handle;
  }

  public void release() {
    if (!released) {
      released = true;
      lease.close();
    }
  }

  InputStream open(long offset, boolean releaseAtEnd) throws SQLException {
    try {
      return new HeldStream(handle.open(offset), handle.length() - offset, releaseAtEnd);
    } catch (RuntimeException e) {
      throw Errors.translate(e);
    }
  }

  Reader openText(long offset, boolean releaseAtEnd) throws SQLException {
    try {
      return new HeldReader(offset, releaseAtEnd);
    } catch (RuntimeException e) {
      throw Errors.translate(e);
    }
  }

  /** Runs a read, and makes sure that the value was still held while it ran. */
  private long guarded(Read read) throws IOException {
    try {
      checkHeld();
      long result = read.run();
      checkHeld();
      return result;
    } catch (SQLException | SqlError e) {
      throw Errors.forStream(e);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private void checkHeld() throws SQLException {
    gate.checkOpen();
    if (released) {
      throw Errors.of(SqlState.OBJECT_NOT_READY, "the value was freed, or its stream is closed");
    }
  }

  private interface Read {
    long run() throws IOException;
  }

  private final class HeldStream extends BlockInputStream {
    private final InputStream source;
    private final boolean releaseAtEnd;
    private long left;
    private boolean ended;

    HeldStream(InputStream source, long length, boolean releaseAtEnd) {
      this.source = source;
      this.left = length;
      this.releaseAtEnd = releaseAtEnd;
    }

    @Override
    int readSome(byte[] bytes, int offset, int count) throws IOException {
      if (ended) {
        return -1;
      }
      int read = (int) guarded(() -> source.read(bytes, offset, count));
      if (read < 0) {
        ended = true;
        close();
      } else {
        left -= read;
      }
      return read;
    }

    @Override
    public long skip(long count) throws IOException {
      long skipped = ended ? 0 : guarded(() -> source.skip(count));
      left -= skipped;
      return skipped;
    }

    @Override
    public long transferTo(OutputStream target) throws IOException {
      if (ended) {
        return 0;
      }
      long transferred = guarded(() -> source.transferTo(target));
      left = 0;
      ended = true;
      close();
      return transferred;
    }

    @Override
    public int available() {
      return (int) Math.min(left, Integer.MAX_VALUE);
    }

    @Override
    public void close() throws IOException {
      source.close();
      if (releaseAtEnd) {
        release();
      }
    }
  }

  private final class HeldReader extends Reader {
    /** Up to here, reading past characters costs less than finding a new place. */
    private static final int SHORT_SKIP = 65_536;

    private final boolean releaseAtEnd;
    private Reader source;
    private long position;
    private boolean ended;

    HeldReader(long position, boolean releaseAtEnd) {
      this.source = handle.openText(position);
      this.position = position;
      this.releaseAtEnd = releaseAtEnd;
    }

    @Override
    public long skip(long count) throws IOException {
      if (ended || count <= SHORT_SKIP) {
        return super.skip(count);
      }
      return guarded(
          () -> {
            long skipped = Math.min(count, handle.charCount() - position);
            Reader further = handle.openText(position + skipped);
            source.close();
            source = further;
            position += skipped;
            return skipped;
          });
    }

    @Override
    public int read(char[] chars, int offset, int count) throws IOException {
      if (ended) {
        return -1;
      }
      int read = (int) guarded(() -> source.read(chars, offset, count));
      if (read < 0) {
        ended = true;
        close();
      } else {
        position += read;
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      source.close();
      if (releaseAtEnd) {
        release();
      }
    }
  }
}
