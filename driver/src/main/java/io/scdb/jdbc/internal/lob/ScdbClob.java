package io.scdb.jdbc.internal.lob;

import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.sql.type.LargeObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLException;

/** A text of any length. Positions count UTF-16 units, which is also what its buffer holds. */
public final class ScdbClob extends Lob implements NClob {
  private static final int CHUNK = 8192;

  /** Takes a String or a {@link LargeObject}. */
  public ScdbClob(SessionGate gate, Object value) throws SQLException {
    super(gate, value);
  }

  @Override
  public long length() throws SQLException {
    Object content = content();
    if (content instanceof HeldValue held) {
      return held.value().charCount();
    }
    return content instanceof SpillBuffer buffer
        ? buffer.length() / Character.BYTES
        : ((String) content).length();
  }

  @Override
  public String getSubString(long position, int length) throws SQLException {
    int count = available(position, length);
    if (content() instanceof String text) {
      return text.substring((int) position - 1, (int) position - 1 + count);
    }
    try (Reader reader = getCharacterStream(position, count)) {
      StringWriter text = new StringWriter(count);
      reader.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw Errors.translate(e);
    }
  }

  @Override
  public Reader getCharacterStream() throws SQLException {
    return open(0);
  }

  @Override
  public Reader getCharacterStream(long position, long length) throws SQLException {
    checkRange(position, length);
    return Streams.exactly(open(position - 1), length);
  }

  @Override
  public InputStream getAsciiStream() throws SQLException {
    return Streams.ascii(open(0));
  }

  @Override
  public long position(String pattern, long start) throws SQLException {
    return canHold(Errors.required(pattern, "the pattern").length(), start)
        ? search(open(start - 1), pattern, start)
        : -1;
  }

  @Override
  public long position(Clob pattern, long start) throws SQLException {
    long length = Errors.required(pattern, "the pattern").length();
    return canHold(length, start) ? position(pattern.getSubString(1, (int) length), start) : -1;
  }

  @Override
  public int setString(long position, String text) throws SQLException {
    return setString(position, text, 0, Errors.required(text, "the text").length());
  }

  @Override
  public int setString(long position, String text, int offset, int length) throws SQLException {
    if (offset < 0 || length < 0 || length > Errors.required(text, "the text").length() - offset) {
      throw Errors.invalid("offset " + offset + " and length " + length + " lie outside the text");
    }
    try (Writer writer = setCharacterStream(position)) {
      writer.write(text, offset, length);
      return length;
    } catch (IOException e) {
      throw Errors.translate(e);
    }
  }

  @Override
  public OutputStream setAsciiStream(long position) throws SQLException {
    Writer writer = setCharacterStream(position);
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        writer.write(value & 0xFF);
      }

      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        writer.write(new String(bytes, offset, count, StandardCharsets.ISO_8859_1));
      }
    };
  }

  @Override
  public Writer setCharacterStream(long position) throws SQLException {
    return new UnitWriter(writeAt(position));
  }

  @Override
  int unitSize() {
    return Character.BYTES;
  }

  @Override
  void copyTo(OutputStream buffer) throws SQLException, IOException {
    try (Reader reader = open(0)) {
      reader.transferTo(new UnitWriter(buffer));
    }
  }

  private Reader open(long offset) throws SQLException {
    Object content = content();
    if (content instanceof HeldValue held) {
      return held.openText(offset, false);
    } else if (content instanceof SpillBuffer buffer) {
      return new UnitReader(buffer.inputAt(offset * Character.BYTES));
    }
    return new StringReader(((String) content).substring((int) offset));
  }

  /** Unlike a UTF-16 encoder, this keeps half a surrogate pair, whose other half may follow. */
  private static final class UnitWriter extends Writer {
    private final OutputStream target;

    UnitWriter(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(char[] chars, int offset, int count) throws IOException {
      for (int done = 0; done < count; done += CHUNK) {
        int step = Math.min(CHUNK, count - done);
        ByteBuffer bytes = ByteBuffer.allocate(step * Character.BYTES);
        bytes.asCharBuffer().put(chars, offset + done, step);
        target.write(bytes.array());
      }
    }

    @Override
    public void flush() throws IOException {
      target.flush();
    }

    @Override
    public void close() throws IOException {
      target.close();
    }
  }

  private static final class UnitReader extends Reader {
    private final InputStream source;

    UnitReader(InputStream source) {
      this.source = source;
    }

    @Override
    public int read(char[] chars, int offset, int count) throws IOException {
      byte[] bytes = source.readNBytes(Math.min(count, CHUNK) * Character.BYTES);
      int read = bytes.length / Character.BYTES;
      ByteBuffer.wrap(bytes).asCharBuffer().get(chars, offset, read);
      return read == 0 && count > 0 ? -1 : read;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
