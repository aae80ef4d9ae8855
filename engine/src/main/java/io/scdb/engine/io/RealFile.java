package io.scdb.engine.io;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A file of the operating system. An interrupt closes a plain FileChannel for every thread, so this
 * is an asynchronous channel whose work runs on the calling thread.
 */
final class RealFile implements DiskFile {
  /** The JDK keeps, for each thread, a native buffer as large as its largest transfer. */
  private static final int LARGEST_TRANSFER = 512 * 1024;

  private static final List<String> FULL_DISK_WORDS =
      List.of("no space left", "not enough space", "quota exceeded", "file too large");
  private static final ExecutorService CALLING_THREAD = new CallingThread();

  private final Path path;
  private final AsynchronousFileChannel channel;
  private final Runnable afterClose;
  private final AtomicBoolean closed = new AtomicBoolean();

  RealFile(Path path, AsynchronousFileChannel channel, Runnable afterClose) {
    this.path = path;
    this.channel = channel;
    this.afterClose = afterClose;
  }

  static RealFile open(Path path, Runnable afterClose, OpenOption... options) {
    try {
      return new RealFile(path, channel(path, options), afterClose);
    } catch (IOException e) {
      throw failure("open", path, e);
    }
  }

  static AsynchronousFileChannel channel(Path path, OpenOption... options) throws IOException {
    return AsynchronousFileChannel.open(path, Set.of(options), CALLING_THREAD);
  }

  @Override
  public int read(long position, byte[] buffer, int offset, int length) {
    int done = 0;
    while (done < length) {
      int count =
          await("read", channel.read(part(buffer, offset + done, length - done), position + done));
      if (count < 0) {
        break;
      }
      done += count;
    }
    return done;
  }

  @Override
  public void write(long position, byte[] buffer, int offset, int length) {
    int done = 0;
    while (done < length) {
      done +=
          await(
              "write", channel.write(part(buffer, offset + done, length - done), position + done));
    }
  }

  @Override
  public long length() {
    try {
      return channel.size();
    } catch (IOException e) {
      throw failure("measure", path, e);
    }
  }

  @Override
  public void truncate(long length) {
    try {
      channel.truncate(length);
    } catch (IOException e) {
      throw failure("shorten", path, e);
    }
  }

  @Override
  public void force() {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw failure("force", path, e);
    }
  }

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      channel.close();
    } catch (IOException e) {
      throw failure("close", path, e);
    } finally {
      afterClose.run();
    }
  }

  private static ByteBuffer part(byte[] buffer, int offset, int length) {
    return ByteBuffer.wrap(buffer, offset, Math.min(length, LARGEST_TRANSFER));
  }

  private int await(String action, Future<Integer> transfer) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return transfer.get();
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException e) {
          throw failure(action, path, Objects.requireNonNullElse(e.getCause(), e));
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  static StorageException failure(String action, Path path, Throwable cause) {
    String start = "cannot " + action + " " + path + ": ";
    if (cause instanceof ClosedChannelException) {
      return new StorageException(Kind.CLOSED, start + "it is closed", cause);
    }
    if (cause instanceof NoSuchFileException) {
      return new StorageException(Kind.MISSING_FILE, start + "no such file or folder", cause);
    }
    if (cause instanceof AccessDeniedException) {
      return new StorageException(Kind.IO, start + "permission denied", cause);
    }
    String reason =
        cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
    reason = reason == null ? cause.getClass().getSimpleName() : reason;
    return new StorageException(
        isFull(path, reason) ? Kind.DISK_FULL : Kind.IO, start + reason, cause);
  }

  /** The JDK gives no error number, and the system's words for it may be in any language. */
  private static boolean isFull(Path path, String reason) {
    String words = reason.toLowerCase(Locale.ROOT);
    Path folder = path.getParent();
    return FULL_DISK_WORDS.stream().anyMatch(words::contains)
        || (folder != null
            && folder.toFile().getTotalSpace() > 0
            && folder.toFile().getUsableSpace() < LARGEST_TRANSFER);
  }

  private static final class CallingThread extends AbstractExecutorService {
    @Override
    public void execute(Runnable task) {
      task.run();
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return false;
    }
  }
}
