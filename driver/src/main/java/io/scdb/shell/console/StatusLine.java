package io.scdb.shell.console;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jline.terminal.spi.SystemStream;

/** Standard error, whose last line may hold a progress bar that other output must not run into. */
final class StatusLine {
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final PrintWriter error;
  private final Predicate<SystemStream> terminal;
  private int shownWidth;
  private long lastOutput = System.nanoTime() - QUIET_NANOS;
  private boolean outputInMidLine;

  StatusLine(OutputStream error, Predicate<SystemStream> terminal) {
    this.error = new PrintWriter(new OutputStreamWriter(error, StandardCharsets.UTF_8));
    this.terminal = terminal;
  }

  boolean isOnTerminal() {
    return terminal.test(SystemStream.Error);
  }

  synchronized void print(String line) {
    erase();
    error.append(line).append('\n').flush();
  }

  synchronized void show(String text) {
    boolean busy = outputInMidLine || System.nanoTime() - lastOutput < QUIET_NANOS;
    if (!busy || !terminal.test(SystemStream.Output)) {
      int width = Printable.width(text);
      error.append('\r').append(text).append(" ".repeat(Math.max(0, shownWidth - width))).flush();
      shownWidth = Math.max(width, shownWidth);
    }
  }

  synchronized void erase() {
    if (shownWidth > 0) {
      // Two cells more, for the ^C that a terminal echoes.
      error.append('\r').append(" ".repeat(shownWidth + 2)).append('\r').flush();
      shownWidth = 0;
    }
  }

  /** Writes to standard output, which may share the screen. */
  synchronized void writeBeside(OutputStream output, byte[] data, int offset, int length)
      throws IOException {
    if (length > 0) {
      if (shownWidth > 0 && terminal.test(SystemStream.Output)) {
        erase();
      }
      output.write(data, offset, length);
      lastOutput = System.nanoTime();
      outputInMidLine = data[offset + length - 1] != '\n';
    }
  }
}
