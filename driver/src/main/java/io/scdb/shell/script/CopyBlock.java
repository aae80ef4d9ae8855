package io.scdb.shell.script;

import io.scdb.shell.console.Failure;
import io.scdb.shell.database.Batch;
import io.scdb.shell.format.ValueKind;
import io.scdb.shell.text.Phrase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loads the lines that follow {@code COPY table (columns) FROM stdin}, in PostgreSQL's text form,
 * up to the line {@code \.}. A field of any size streams.
 */
final class CopyBlock {
  private static final int LONGEST_HELD = 1 << 16;
  private static final String ESCAPE_LETTERS = "bfnrtv";
  private static final String ESCAPED = "\b\f\n\r\t\u000B";

  private final Connection connection;
  private final ScriptReader script;
  private final Runnable beforeRow;
  private final StringBuilder field = new StringBuilder();
  private final ByteArrayOutputStream escapedBytes = new ByteArrayOutputStream();
  private final List<Spilled> spilled = new ArrayList<>();

  /** The letter after the backslash, if the field is {@code \N} or {@code \.}; else 0. */
  private char mark;

  CopyBlock(Connection connection, ScriptReader script, Runnable beforeRow) {
    this.connection = connection;
    this.script = script;
    this.beforeRow = beforeRow;
  }

  /** Returns the number of rows. The caller undoes them after a failure. */
  long load(Piece piece) throws SQLException, IOException {
    Phrase copy = Phrase.of(piece.text());
    int afterName = copy.afterName(1);
    int from = copy.has(afterName, "(") ? copy.after(afterName) : afterName;
    if (!copy.has(from, "FROM stdin") || from + 2 != copy.size()) {
      throw new Failure(
          script.place(piece.line())
              + ": COPY is read only as \"COPY table (columns) FROM stdin\", as pg_dump writes it;"
              + " for CSV, see \"scdb import\" and \"scdb export\"");
    }
    String table = copy.slice(1, afterName).toString();
    String columns = from == afterName ? "*" : copy.inside(afterName).toString();
    List<ValueKind> kinds;
    try (Statement statement = connection.createStatement();
        ResultSet none =
            statement.executeQuery("SELECT " + columns + " FROM " + table + " LIMIT 0")) {
      kinds = ValueKind.of(none.getMetaData());
    }
    String insert =
        ("INSERT INTO " + copy.slice(1, from) + " OVERRIDING SYSTEM VALUE")
            + (" VALUES (?" + ", ?".repeat(kinds.size() - 1) + ")");
    try (PreparedStatement statement = connection.prepareStatement(insert)) {
      script.skipLine();
      return loadRows(statement, kinds);
    }
  }

  private long loadRows(PreparedStatement insert, List<ValueKind> kinds)
      throws SQLException, IOException {
    Batch batch = new Batch(insert, script::place);
    for (long rows = 0; ; rows++) {
      beforeRow.run();
      long line = script.line();
      long size = 0;
      for (int column = 0; column < kinds.size(); column++) {
        Spilled large = readField(kinds.get(column), line);
        if (column == 0 && mark == '.') {
          batch.flush();
          return rows;
        }
        int end = script.read();
        if (end != (column == kinds.size() - 1 ? '\n' : '\t')) {
          throw new Failure(
              script.place(line)
                  + (end == ScriptReader.END
                      ? ": the script ends inside COPY data; is it cut short?"
                      : ": the row does not have the " + kinds.size() + " fields that COPY names"));
        }
        if (large != null) {
          large.bind(insert, column + 1);
        } else {
          insert.setString(column + 1, mark == 'N' ? null : field.toString());
        }
        size += field.length();
      }
      batch.add(line, size);
      if (!spilled.isEmpty()) {
        batch.flush();
        for (Spilled value : spilled) {
          value.free();
        }
        spilled.clear();
      }
    }
  }

  /** Reads up to a tab or line end, into {@link #field} or, if it is long, into the result. */
  private @Nullable Spilled readField(ValueKind kind, long line) throws SQLException, IOException {
    field.setLength(0);
    mark = 0;
    Spilled large = null;
    for (int next = script.peek();
        next != '\t' && next != '\n' && next != ScriptReader.END;
        next = script.peek()) {
      script.read();
      mark = 0;
      if (next == '\\') {
        readEscape(large == null && field.isEmpty(), line);
      } else {
        endEscapedBytes(line);
        field.append((char) next);
      }
      if (field.length() >= LONGEST_HELD && kind.isUnbounded()) {
        if (large == null) {
          large = new Spilled(kind == ValueKind.BINARY, line);
          spilled.add(large);
        }
        large.drain();
      }
    }
    endEscapedBytes(line);
    if (large != null) {
      large.drain();
    }
    return large;
  }

  private void readEscape(boolean first, long line) throws IOException {
    int letter = script.read();
    if (letter >= '0' && letter <= '7') {
      escapedBytes.write(readDigits(letter - '0', 8));
    } else if (letter == 'x' && Character.digit(script.peek(), 16) >= 0) {
      escapedBytes.write(readDigits(0, 16));
    } else {
      endEscapedBytes(line);
      int known = ESCAPE_LETTERS.indexOf(letter);
      field.append(known >= 0 ? ESCAPED.charAt(known) : (char) letter);
      mark = first && (letter == 'N' || letter == '.') ? (char) letter : 0;
    }
  }

  private int readDigits(int start, int radix) throws IOException {
    int value = start;
    for (int i = 0; i < 2 && Character.digit(script.peek(), radix) >= 0; i++) {
      value = value * radix + Character.digit(script.read(), radix);
    }
    return value;
  }

  /** Several escaped bytes may make one character. */
  private void endEscapedBytes(long line) {
    if (escapedBytes.size() > 0) {
      try {
        ByteBuffer bytes = ByteBuffer.wrap(escapedBytes.toByteArray());
        field.append(StandardCharsets.UTF_8.newDecoder().decode(bytes));
        escapedBytes.reset();
      } catch (CharacterCodingException e) {
        throw new Failure(script.place(line) + ": the escaped bytes are not UTF-8");
      }
    }
  }

  /** A long field, in a Blob or a Clob of the driver's. */
  private final class Spilled {
    private final @Nullable Blob blob;
    private final @Nullable Clob clob;
    private final long line;
    private long length;

    Spilled(boolean binary, long line) throws SQLException {
      this.blob = binary ? connection.createBlob() : null;
      this.clob = binary ? null : connection.createClob();
      this.line = line;
      if (binary && field.indexOf("\\x") != 0) {
        throw notHexadecimal();
      }
      field.delete(0, binary ? "\\x".length() : 0);
    }

    /** Takes all of {@link #field} but an odd hexadecimal digit. */
    void drain() throws SQLException {
      int count = field.length();
      if (clob != null) {
        length += clob.setString(length + 1, field.toString());
      } else if (blob != null) {
        count -= count % 2;
        try {
          length += blob.setBytes(length + 1, HexFormat.of().parseHex(field.substring(0, count)));
        } catch (IllegalArgumentException e) {
          throw notHexadecimal();
        }
      }
      field.delete(0, count);
    }

    void bind(PreparedStatement insert, int parameter) throws SQLException {
      if (!field.isEmpty()) {
        throw notHexadecimal();
      }
      insert.setObject(parameter, blob == null ? clob : blob);
    }

    void free() throws SQLException {
      if (blob != null) {
        blob.free();
      } else if (clob != null) {
        clob.free();
      }
    }

    private Failure notHexadecimal() {
      return new Failure(
          script.place(line) + ": a long binary value must be \\x and pairs of hexadecimal digits");
    }
  }
}
