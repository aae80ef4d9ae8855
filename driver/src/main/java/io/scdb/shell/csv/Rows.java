package io.scdb.shell.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.scdb.shell.console.Failure;
import io.scdb.shell.text.Spaces;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Streams the rows of CSV text that are not blank. */
final class Rows {
  /**
   * Follows the text as a line of its own. The parser takes a quote that is never closed for a
   * field that runs to the end, and such a field swallows this line.
   */
  private static final String END_MARK = UUID.randomUUID().toString().replace("-", "");

  private static final int LONGEST_FIELD = 1 << 24;

  private final String name;
  private final Handler handler;
  private final Iterator<Row> rows;

  /** With {@code padded}, spaces may stand around quotes, which is slower to read. */
  Rows(Reader text, String name, char delimiter, boolean padded, boolean raw) {
    this.name = name;
    this.handler = new Handler(raw);
    this.rows =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(padded)
            .maxBufferSize(LONGEST_FIELD)
            .build(handler, new Marked(text))
            .iterator();
  }

  /** Returns null at the end. */
  @Nullable Row next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        String last = row.text(row.fields().size() - 1);
        if (last.equals(END_MARK) && !row.allQuoted()) {
          return null;
        } else if (last.endsWith(END_MARK)) {
          throw failure(row.line(), row.fields().size(), "a quote is not closed");
        } else if (row.extent() > 0) {
          return row;
        }
      }
      return null;
    } catch (CsvParseException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof Failure failure) {
        throw failure;
      }
      boolean tooLong = String.valueOf(cause.getMessage()).contains("buffer size");
      throw failure(
          handler.line,
          handler.fields.size() + 1,
          tooLong
              ? "the field is longer than "
                  + LONGEST_FIELD
                  + " characters, or a quote is not closed"
              : "text follows a closing quote; a quote inside quotes is written \"\"");
    }
  }

  private Failure failure(long line, int column, String problem) {
    return new Failure(name + ", line " + line + ", column " + column + ": " + problem);
  }

  private static final class Handler extends AbstractBaseCsvCallbackHandler<Row> {
    private final boolean raw;
    private long line = 1;
    private List<@Nullable String> fields = new ArrayList<>();
    private boolean allQuoted;

    Handler(boolean raw) {
      this.raw = raw;
    }

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
      fields = new ArrayList<>(fields.size());
      allQuoted = true;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      if (index > Layout.MOST_FIELDS) {
        throw new Failure("line " + line + " has more than " + Layout.MOST_FIELDS + " fields");
      }
      String text = new String(buffer, offset, length);
      if (!quoted && !raw) {
        text = Spaces.trim(text);
      }
      fields.add(text.isEmpty() && !quoted ? null : text);
      allQuoted &= quoted;
    }

    @Override
    protected Row buildRecord() {
      return new Row(line, fields, allQuoted);
    }
  }

  private static final class Marked extends Reader {
    private final Reader text;
    private final Reader mark = new StringReader("\n" + END_MARK);

    Marked(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int read = text.read(buffer, offset, length);
      return read >= 0 ? read : mark.read(buffer, offset, length);
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
