package io.scdb.jdbc.internal.lob;

import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.type.LargeObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.SQLException;

/** A binary value of any length. */
public final class ScdbBlob extends Lob implements Blob {
  /** Takes a byte[], which it never changes, or a {@link LargeObject}. */
  public ScdbBlob(SessionGate gate, Object value) throws SQLException {
    super(gate, value);
  }

  @Override
  public long length() throws SQLException {
    Object content = content();
    if (content instanceof HeldValue held) {
      return held.value().length();
    }
    return content instanceof SpillBuffer buffer ? buffer.length() : ((byte[]) content).length;
  }

  @Override
  public byte[] getBytes(long position, int length) throws SQLException {
    byte[] bytes = new byte[available(position, length)];
    try (InputStream stream = getBinaryStream(position, bytes.length)) {
      stream.readNBytes(bytes, 0, bytes.length);
      return bytes;
    } catch (IOException e) {
      throw Errors.translate(e);
    }
  }

  @Override
  public InputStream getBinaryStream() throws SQLException {
    return open(0);
  }

  @Override
  public InputStream getBinaryStream(long position, long length) throws SQLException {
    checkRange(position, length);
    return Streams.exactly(open(position - 1), length);
  }

  @Override
  public long position(byte[] pattern, long start) throws SQLException {
    if (!canHold(Errors.required(pattern, "the pattern").length, start)) {
      return -1;
    }
    // Latin-1 maps each byte to one character.
    Charset bytewise = StandardCharsets.ISO_8859_1;
    return search(
        new InputStreamReader(open(start - 1), bytewise), new String(pattern, bytewise), start);
  }

  @Override
  public long position(Blob pattern, long start) throws SQLException {
    long length = Errors.required(pattern, "the pattern").length();
    return canHold(length, start) ? position(pattern.getBytes(1, (int) length), start) : -1;
  }

  @Override
  public int setBytes(long position, byte[] bytes) throws SQLException {
    return setBytes(position, bytes, 0, Errors.required(bytes, "the bytes").length);
  }

  @Override
  public int setBytes(long position, byte[] bytes, int offset, int length) throws SQLException {
    if (offset < 0 || length < 0 || length > Errors.required(bytes, "the bytes").length - offset) {
      throw Errors.invalid("offset " + offset + " and length " + length + " lie outside the array");
    }
    try {
      writeAt(position).write(bytes, offset, length);
      return length;
    } catch (IOException e) {
      throw Errors.translate(e);
    }
  }

  @Override
  public OutputStream setBinaryStream(long position) throws SQLException {
    return writeAt(position);
  }

  @Override
  int unitSize() {
    return Byte.BYTES;
  }

  @Override
  void copyTo(OutputStream buffer) throws SQLException, IOException {
    try (InputStream stream = open(0)) {
      stream.transferTo(buffer);
    }
  }

  private InputStream open(long offset) throws SQLException {
    Object content = content();
    if (content instanceof HeldValue held) {
      return held.open(offset, false);
    } else if (content instanceof SpillBuffer buffer) {
      return buffer.inputAt(offset);
    }
    byte[] bytes = (byte[]) content;
    return new ByteArrayInputStream(bytes, (int) offset, bytes.length - (int) offset);
  }
}
