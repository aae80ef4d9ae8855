package io.scdb.shell.text;

import java.io.IOException;
import java.io.Reader;

/**
 * Gives a file the same content whatever system saved it. If its first line ends in a carriage
 * return, every line end becomes a line feed, inside quotes too. Else nothing changes, since a
 * carriage return is then data.
 */
public final class LineEnds extends Reader {
  private enum Mode {
    UNKNOWN,
    KEEP,
    CONVERT
  }

  private final Reader source;
  private Mode mode = Mode.UNKNOWN;
  private boolean afterReturn;

  public LineEnds(Reader source) {
    this.source = source;
  }

  @Override
  public int read(char[] text, int offset, int length) throws IOException {
    while (true) {
      int read = source.read(text, offset, length);
      if (read <= 0 || mode == Mode.KEEP) {
        return read;
      }
      int kept = convert(text, offset, offset + read);
      if (kept > 0) {
        return kept;
      }
    }
  }

  private int convert(char[] text, int start, int end) {
    int next = start;
    for (int i = start; i < end; i++) {
      char character = text[i];
      if (mode == Mode.UNKNOWN && character == '\n') {
        mode = Mode.KEEP;
        return end - start;
      } else if (character == '\r') {
        mode = Mode.CONVERT;
        text[next++] = '\n';
      } else if (character != '\n' || !afterReturn) {
        text[next++] = character;
      }
      afterReturn = character == '\r';
    }
    return next - start;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
