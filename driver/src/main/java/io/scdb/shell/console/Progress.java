package io.scdb.shell.console;

import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** A bar on standard error. It appears only on a terminal, and only once work has taken a while. */
public final class Progress implements AutoCloseable {
  private static final int DELAY_MILLIS = 1000;
  private static final int PERIOD_MILLIS = 200;
  private static final int BAR_WIDTH = 24;
  private static final int LONGEST_LABEL = 30;

  private final StatusLine status;
  private final String label;
  private final long total;
  private final long start = System.nanoTime();
  private final AtomicLong done = new AtomicLong();
  private final CountDownLatch closed = new CountDownLatch(1);

  Progress(StatusLine status, String label, long total) {
    this.status = status;
    this.label =
        label.length() > LONGEST_LABEL ? label.substring(0, LONGEST_LABEL - 3) + "..." : label;
    this.total = total;
    Thread painter = new Thread(this::paint, "scdb-progress");
    painter.setDaemon(true);
    painter.start();
  }

  public void advance(long amount) {
    done.addAndGet(amount);
  }

  /** Returns a stream that advances the bar by each byte that is read from it. */
  public InputStream track(InputStream source) {
    return new java.io.FilterInputStream(source) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = super.read(bytes, offset, length);
        advance(Math.max(read, 0));
        return read;
      }
    };
  }

  /** Runs work whose extent is unknown, and closes the bar. */
  public <T> T during(Work<T> work) throws SQLException, IOException {
    try {
      return work.run();
    } finally {
      close();
    }
  }

  /** Something that takes long. */
  public interface Work<T> {
    T run() throws SQLException, IOException;
  }

  @Override
  public void close() {
    synchronized (status) {
      closed.countDown();
      status.erase();
    }
  }

  private void paint() {
    try {
      int wait = DELAY_MILLIS;
      while (!closed.await(wait, TimeUnit.MILLISECONDS) && status.isOnTerminal()) {
        synchronized (status) {
          if (closed.getCount() > 0) {
            status.show(text());
          }
        }
        wait = PERIOD_MILLIS;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private String text() {
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
    if (total <= 0) {
      return label + "... " + seconds + " s";
    }
    double share = Math.min(1, done.get() / (double) total);
    int filled = (int) (share * BAR_WIDTH);
    String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
    return label + " [" + bar + "] " + (int) (share * 100) + "% " + seconds + " s";
  }
}
