package io.scdb.shell.format;

import io.scdb.shell.console.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a result, with each value read as text in constant memory. */
public final class Cells {
  private static final int CHUNK = 8192;
  private static final int LONGEST_SHOWN_TEXT = 1000;
  private static final int LONGEST_SHOWN_BINARY = 32;

  /** What the driver's Blob and Clob say of themselves. */
  private static final Pattern SIZE_AND_TIER = Pattern.compile("(\\d+) bytes, (\\w+)");

  private final ResultSet rows;
  private final List<ValueKind> kinds;
  private final List<String> labels = new ArrayList<>();
  private final Runnable beforeRow;
  private final char[] characters = new char[CHUNK];
  private final byte[] bytes = new byte[CHUNK];
  private long count;

  /** Takes a hook that sees each row coming, and may end the work by throwing. */
  public Cells(ResultSet rows, Runnable beforeRow) throws SQLException {
    this.rows = rows;
    this.beforeRow = beforeRow;
    ResultSetMetaData columns = rows.getMetaData();
    this.kinds = ValueKind.of(columns);
    for (int column = 1; column <= kinds.size(); column++) {
      labels.add(columns.getColumnLabel(column));
    }
  }

  /** Takes the pieces of a long value. */
  public interface Sink {
    void accept(String piece) throws IOException;
  }

  public boolean next() throws SQLException {
    beforeRow.run();
    boolean found = rows.next();
    count += found ? 1 : 0;
    return found;
  }

  /** The number of rows read so far. */
  public long count() {
    return count;
  }

  public List<String> labels() {
    return labels;
  }

  public int width() {
    return kinds.size();
  }

  /** Columns count from 0. */
  public ValueKind kind(int column) {
    return kinds.get(column);
  }

  /**
   * Returns a value's text, or null for NULL. Binary is {@code \x} and hexadecimal digits. Of a
   * value with more characters than the limit, the result is some start that is longer than it.
   */
  public @Nullable String start(int column, int limit) throws SQLException, IOException {
    if (!kind(column).isUnbounded()) {
      return rows.getString(column + 1);
    }
    StringBuilder text = new StringBuilder();
    return read(column, limit, text::append) ? text.toString() : null;
  }

  /** Hands over the whole text of a value of an unbounded kind, piece by piece. */
  public void stream(int column, Sink sink) throws SQLException, IOException {
    read(column, Long.MAX_VALUE, sink);
  }

  /**
   * Returns a value for a person to read: one harmless line, or its size and tier if it is large.
   */
  String shown(int column) throws SQLException, IOException {
    boolean binary = kind(column) == ValueKind.BINARY;
    int limit = binary ? "\\x".length() + 2 * LONGEST_SHOWN_BINARY : LONGEST_SHOWN_TEXT;
    String text = start(column, limit);
    if (text == null) {
      return "NULL";
    }
    return text.length() > limit && kind(column).isUnbounded()
        ? summary(column, binary)
        : Printable.line(text);
  }

  private String summary(int column, boolean binary) throws SQLException {
    String description;
    if (binary) {
      Blob blob = rows.getBlob(column + 1);
      description = blob.toString();
      blob.free();
    } else {
      Clob clob = rows.getClob(column + 1);
      description = clob.toString();
      clob.free();
    }
    Matcher parts = SIZE_AND_TIER.matcher(description);
    if (parts.matches()) {
      description = Printable.size(Long.parseLong(parts.group(1))) + ", " + parts.group(2);
    }
    return (binary ? "<binary, " : "<text, ") + description + ">";
  }

  /** Returns false for NULL. */
  private boolean read(int column, long limit, Sink sink) throws SQLException, IOException {
    if (kind(column) == ValueKind.BINARY) {
      return readBinary(column, limit, sink);
    }
    try (Reader reader = rows.getCharacterStream(column + 1)) {
      if (reader == null) {
        return false;
      }
      long length = 0;
      for (int read; length <= limit && (read = reader.read(characters)) >= 0; length += read) {
        sink.accept(new String(characters, 0, read));
      }
      return true;
    }
  }

  private boolean readBinary(int column, long limit, Sink sink) throws SQLException, IOException {
    try (InputStream stream = rows.getBinaryStream(column + 1)) {
      if (stream == null) {
        return false;
      }
      sink.accept("\\x");
      long length = "\\x".length();
      for (int read; length <= limit && (read = stream.read(bytes)) >= 0; length += 2L * read) {
        sink.accept(HexFormat.of().formatHex(bytes, 0, read));
      }
      return true;
    }
  }
}
