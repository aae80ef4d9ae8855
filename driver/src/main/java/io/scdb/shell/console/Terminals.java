package io.scdb.shell.console;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** What JLine knows of the process's terminal. Asking loads native code, so callers ask late. */
public final class Terminals {
  private static final Map<SystemStream, Boolean> ANSWERS = new ConcurrentHashMap<>();

  private Terminals() {}

  static boolean isTerminal(SystemStream stream) {
    return ANSWERS.computeIfAbsent(stream, unused -> ask("jni", stream) || ask("exec", stream));
  }

  /** Opens the terminal on standard output or, if that is redirected, on standard error. */
  public static Terminal open() throws IOException {
    return TerminalBuilder.builder()
        .system(true)
        .dumb(true)
        .encoding(StandardCharsets.UTF_8)
        // The probe writes to the screen and takes keys that were typed ahead.
        .graphemeCluster(false)
        .build();
  }

  private static boolean ask(String provider, SystemStream stream) {
    try {
      return TerminalProvider.load(provider).isSystemStream(stream);
    } catch (IOException | LinkageError | RuntimeException e) {
      // This provider does not run here.
      return false;
    }
  }
}
