package io.scdb.sql.share;

import io.scdb.sql.api.ConnectionSettings;
import io.scdb.sql.api.SessionState;
import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.share.Protocol.Content;
import io.scdb.sql.share.Protocol.Reading;
import io.scdb.sql.share.Protocol.Request;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A guest's end of the conversation. It has no thread of its own: the caller that waits for a reply
 * also sends the cancel. Calls take turns, since large values are read from any thread.
 */
final class Link {
  /** How long an owner may ignore a cancel or a close before it is given up. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  private static final int MOST_WARNINGS = 1000;

  private final Wire wire;
  private final long ownerId;
  private final Encoder out;
  private final Decoder in;
  private final ReentrantLock lock = new ReentrantLock();
  private final Queue<Long> released = new ConcurrentLinkedQueue<>();
  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  private ZoneId zone = ZoneId.systemDefault();
  private volatile @Nullable SessionState state;
  private volatile boolean inTransaction;
  private volatile boolean cancelled;
  private volatile @Nullable SqlError ended;

  Link(Wire wire, long ownerId) {
    this.wire = wire;
    this.ownerId = ownerId;
    this.out = new Encoder(wire, (value, to) -> to.writeLong(((RemoteObject) value).id(this)));
    this.in = new Decoder(wire, Long.MAX_VALUE, from -> RemoteObject.read(this, from));
  }

  /**
   * Opens the session, or closes the wire.
   *
   * @throws IOException if it is worth trying again
   */
  void connect(String fileKey, ConnectionSettings settings, Duration patience) throws IOException {
    boolean connected = false;
    try {
      wire.limitWaits(patience);
      readGreeting(fileKey);
      exchange(Request.CONNECT, to -> introduce(settings, to), false, from -> true);
      wire.limitWaits(null);
      connected = true;
    } catch (SqlError e) {
      if (e.state() == SqlState.CONNECTION_CLOSED) {
        throw new IOException("the owner is closing", e);
      }
      throw e;
    } finally {
      wire.restoreInterrupt();
      if (!connected) {
        wire.close();
      }
    }
  }

  void readGreeting(String fileKey) throws IOException {
    wire.startMessage();
    if (in.readInt() != Protocol.MAGIC) {
      throw new ProtocolException("it is not scdb's");
    }
    int version = in.readInt();
    if (version != Protocol.VERSION) {
      throw new SqlError(
          SqlState.DATABASE_IN_USE,
          "the database is in use by process "
              + ownerId
              + ", whose driver speaks version "
              + version
              + " of the sharing protocol, and this one version "
              + Protocol.VERSION
              + "; use the same release of scdb in both");
    } else if (!in.readText().equals(fileKey)) {
      throw new ProtocolException("it serves another database");
    }
    wire.endMessage();
  }

  private void introduce(ConnectionSettings settings, Encoder to) throws IOException {
    Map<String, String> options = settings.portableOptions();
    to.writeInt(Protocol.VERSION);
    to.writeLong(ProcessHandle.current().pid());
    writeZone(to);
    to.writeInt(options.size());
    for (Map.Entry<String, String> option : options.entrySet()) {
      to.writeText(option.getKey());
      to.writeText(option.getValue());
    }
  }

  private void writeZone(Encoder to) throws IOException {
    to.writeText(zone.getId());
    to.writeInt(zone.getRules().getOffset(Instant.now()).getTotalSeconds());
  }

  /** JDBC's timestamps are converted in Java's default zone, so the session has to follow it. */
  private void followZone() throws IOException {
    ZoneId present = ZoneId.systemDefault();
    if (!present.equals(zone)) {
      zone = present;
      wire.limitWaits(GRACE);
      out.writeCode(Request.ZONE);
      writeZone(out);
      wire.send();
    }
  }

  /** Makes a request that a cancel or an interrupt stops. An earlier cancel is forgotten. */
  <T> T run(Request request, Content content, Reading<T> result) {
    cancelled = false;
    return call(request, content, true, result);
  }

  /** Makes a request that runs to its end. */
  <T> T call(Request request, Content content, Reading<T> result) {
    return call(request, content, false, result);
  }

  private <T> T call(Request request, Content content, boolean stoppable, Reading<T> result) {
    lock.lock();
    try {
      SqlError reason = ended;
      if (reason != null) {
        throw new SqlError(reason.state(), String.valueOf(reason.getMessage()));
      }
      sendReleases();
      followZone();
      wire.limitWaits(request == Request.CLOSE ? GRACE : null);
      return exchange(request, content, stoppable, result);
    } catch (IOException e) {
      throw lose(e);
    } finally {
      wire.restoreInterrupt();
      lock.unlock();
    }
  }

  private <T> T exchange(Request request, Content content, boolean stoppable, Reading<T> result)
      throws IOException {
    SqlError failure;
    try {
      out.writeCode(request);
      content.writeTo(out);
      wire.send();
      awaitReply(stoppable);
      wire.startMessage();
      if (in.readFlag()) {
        T value = result.readFrom(in);
        readStatus();
        return value;
      }
      failure = in.readError();
      readStatus();
    } catch (RuntimeException | Error e) {
      // Half a message has passed, so the two sides can no longer understand each other.
      throw new IOException(e.toString(), e);
    }
    throw failure;
  }

  private void awaitReply(boolean stoppable) throws IOException {
    boolean mayCancel = stoppable;
    do {
      if (mayCancel && (cancelled || wire.wasInterrupted())) {
        mayCancel = false;
        wire.limitWaits(GRACE);
        out.writeCode(Request.CANCEL);
        wire.send();
      }
    } while (!wire.awaitInput());
  }

  private void readStatus() throws IOException {
    if (in.readFlag()) {
      state = in.readState();
      inTransaction = in.readFlag();
      for (String warning : in.readList(Decoder::readText)) {
        if (warnings.size() < MOST_WARNINGS) {
          warnings.add(warning);
        }
      }
    }
    wire.endMessage();
  }

  /** Gives back a result or a value: now, or else with the next request. Safe from any thread. */
  void release(List<Long> ids) {
    if (ended != null || ids.isEmpty()) {
      return;
    }
    released.addAll(ids);
    if (!lock.isHeldByCurrentThread() && lock.tryLock()) {
      try {
        sendReleases();
      } catch (IOException e) {
        lose(e);
      } finally {
        wire.restoreInterrupt();
        lock.unlock();
      }
    }
  }

  private void sendReleases() throws IOException {
    if (!released.isEmpty()) {
      int count = released.size();
      wire.limitWaits(GRACE);
      out.writeCode(Request.RELEASE);
      out.writeInt(count);
      for (int i = 0; i < count; i++) {
        out.writeLong(released.remove());
      }
      wire.send();
    }
  }

  SessionState state() {
    return Objects.requireNonNull(state);
  }

  boolean inTransaction() {
    return inTransaction;
  }

  List<String> takeWarnings() {
    List<String> taken = new ArrayList<>();
    for (String warning = warnings.poll(); warning != null; warning = warnings.poll()) {
      taken.add(warning);
    }
    return taken;
  }

  void cancel() {
    cancelled = true;
    wire.wake();
  }

  /** An owner says nothing unasked, so news between calls means that it has gone. */
  boolean isOpen() {
    if (ended == null && !lock.isHeldByCurrentThread() && lock.tryLock()) {
      try {
        if (ended == null && wire.hasNews()) {
          lose(new IOException("the other side closed the socket"));
        }
      } finally {
        lock.unlock();
      }
    }
    return ended == null;
  }

  /** Returns when the owner has rolled back and freed the session's locks, or has gone. */
  void close() {
    lock.lock();
    try {
      if (ended == null) {
        call(Request.CLOSE, Content.NONE, from -> true);
      }
    } catch (SqlError e) {
      if (ended == null) {
        throw e;
      }
    } finally {
      ended = new SqlError(SqlState.CONNECTION_CLOSED, "the connection is closed");
      wire.close();
      lock.unlock();
    }
  }

  private SqlError lose(IOException cause) {
    SqlError failure =
        new SqlError(
            SqlState.CONNECTION_FAILURE,
            "the connection to process "
                + ownerId
                + ", which owned the database, was lost ("
                + cause.getMessage()
                + "); uncommitted work is rolled back, and a commit that was under way may or may"
                + " not have happened; connect again",
            cause);
    ended = failure;
    wire.close();
    return failure;
  }
}
