package io.scdb.shell.console;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.sql.SQLWarning;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;

/**
 * The streams and the environment of one run. Results go to standard output and all else to
 * standard error, both in UTF-8.
 */
public final class Console {
  private static final int BUFFER_SIZE = 1 << 16;

  private final InputStream input;
  private final OutputStream bytes;
  private final Writer output;
  private final StatusLine status;
  private final Map<String, String> environment;
  private final Predicate<SystemStream> terminal;
  private boolean outputClosed;

  /** Creates a console without a terminal. */
  public Console(
      InputStream input, OutputStream output, OutputStream error, Map<String, String> environment) {
    this(input, output, error, environment, stream -> false);
  }

  private Console(
      InputStream input,
      OutputStream output,
      OutputStream error,
      Map<String, String> environment,
      Predicate<SystemStream> terminal) {
    this.input = input;
    this.environment = environment;
    this.terminal = terminal;
    this.status = new StatusLine(error, terminal);
    this.bytes = new Output(output);
    this.output =
        new BufferedWriter(
            new Guard(new OutputStreamWriter(bytes, StandardCharsets.UTF_8)), BUFFER_SIZE);
  }

  /** Returns the process's console. It bypasses {@code System.out}, which hides failed writes. */
  public static Console system() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        Terminals::isTerminal);
  }

  public InputStream input() {
    return input;
  }

  /** Standard output for text. On a terminal, control characters are spelled out. */
  public Writer output() {
    return output;
  }

  /** Standard output for bytes that must arrive as they are. */
  public OutputStream bytes() {
    return bytes;
  }

  public @Nullable String variable(String name) {
    String value = environment.get(name);
    return value == null || value.isEmpty() ? null : value;
  }

  /** Whether a person is typing and reading. */
  public boolean isInteractive() {
    return terminal.test(SystemStream.Input) && isOutputOnTerminal();
  }

  public boolean isOutputOnTerminal() {
    return terminal.test(SystemStream.Output);
  }

  /** Whether the reader of standard output has left, as {@code head} does. */
  public boolean isOutputClosed() {
    return outputClosed;
  }

  /** Prints a line of results. */
  public void print(String line) throws IOException {
    output.append(line).append('\n').flush();
  }

  /** Tells the person something that is not a result. */
  public void note(String message) {
    status.print(message.lines().map(Printable::line).collect(Collectors.joining("\n")));
  }

  public void error(Throwable failure) {
    note("error: " + Failure.describe(failure));
  }

  public void warn(@Nullable SQLWarning first) {
    for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
      // Whoever wrote IF EXISTS or IF NOT EXISTS has asked not to hear of it.
      if (!String.valueOf(warning.getMessage()).endsWith("; skipped")) {
        note("warning: " + warning.getMessage());
      }
    }
  }

  /** Asks without echo. Returns null if there is no terminal to ask on, or no answer. */
  public @Nullable String askSecret(String prompt) throws IOException {
    if (!terminal.test(SystemStream.Input)
        || !(isOutputOnTerminal() || terminal.test(SystemStream.Error))) {
      return null;
    }
    try (Terminal opened = Terminals.open()) {
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(opened)
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .variable(LineReader.DISABLE_COMPLETION, true)
              .build();
      return reader.readLine(Printable.line(prompt).replace("%", "%%"), '\0');
    } catch (UserInterruptException | EndOfFileException e) {
      return null;
    }
  }

  /**
   * Starts to show work that may take long.
   *
   * @param total how much there is to do, or 0 if that is unknown
   */
  public Progress progress(String label, long total) {
    return new Progress(status, Printable.line(label), total);
  }

  private final class Output extends OutputStream {
    private final OutputStream target;

    Output(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
      try {
        status.writeBeside(target, data, offset, length);
      } catch (IOException e) {
        outputClosed = String.valueOf(e.getMessage()).contains("Broken pipe");
        throw e;
      }
    }
  }

  private final class Guard extends FilterWriter {
    Guard(Writer target) {
      super(target);
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
      int start = offset;
      for (int i = offset; i < offset + length; i++) {
        char character = text[i];
        if (Printable.isControl(character)
            && character != '\n'
            && character != '\t'
            && isOutputOnTerminal()) {
          out.write(text, start, i - start);
          out.write(Printable.escape(character));
          start = i + 1;
        }
      }
      out.write(text, start, offset + length - start);
    }
  }
}
