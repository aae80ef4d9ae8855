package io.scdb.jdbc.internal.lob;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A stream whose subclass only has to read blocks. */
abstract class BlockInputStream extends InputStream {
  private final byte[] single = new byte[1];

  /** Reads from one byte up to {@code count}, which is positive; or returns -1 at the end. */
  abstract int readSome(byte[] bytes, int offset, int count) throws IOException;

  @Override
  public final int read() throws IOException {
    return readSome(single, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(single[0]);
  }

  @Override
  public final int read(byte[] bytes, int offset, int count) throws IOException {
    Objects.checkFromIndexSize(offset, count, bytes.length);
    return count == 0 ? 0 : readSome(bytes, offset, count);
  }
}
