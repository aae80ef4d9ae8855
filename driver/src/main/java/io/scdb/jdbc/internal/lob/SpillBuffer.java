package io.scdb.jdbc.internal.lob;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Bytes that are read and written anywhere: the first megabyte in memory, the rest in a file. */
public final class SpillBuffer implements AutoCloseable {
  private static final int BLOCK_SIZE = ScratchFile.BLOCK_SIZE;
  private static final int MEMORY_SIZE = 1 << 20;

  private byte[] head = new byte[0];
  private long length;

  private final Storage storage = new Storage();
  private byte[] block = new byte[0];
  private long blockIndex = -1;
  private boolean blockChanged;

  public long length() {
    return length;
  }

  /** Writes at a position from 0 to the length. */
  public void write(long position, byte[] bytes, int offset, int count) throws IOException {
    checkOpen();
    if (position > length) {
      throw new IOException("the value was truncated below the position of this stream");
    }
    for (int done = 0, step; done < count; done += step) {
      long at = position + done;
      if (at < MEMORY_SIZE) {
        step = (int) Math.min(count - done, MEMORY_SIZE - at);
        if (at + step > head.length) {
          head = Arrays.copyOf(head, (int) Math.min(MEMORY_SIZE, 2 * (at + step)));
        }
        System.arraycopy(bytes, offset + done, head, (int) at, step);
      } else {
        int within = load(at);
        step = Math.min(count - done, BLOCK_SIZE - within);
        System.arraycopy(bytes, offset + done, block, within, step);
        blockChanged = true;
      }
      length = Math.max(length, at + step);
    }
  }

  /** Reads as many bytes as there are, up to a count, and returns their number. */
  public int read(long position, byte[] bytes, int offset, int count) throws IOException {
    checkOpen();
    int total = (int) Math.max(0, Math.min(count, length - position));
    for (int done = 0, step; done < total; done += step) {
      long at = position + done;
      if (at < MEMORY_SIZE) {
        step = (int) Math.min(total - done, MEMORY_SIZE - at);
        System.arraycopy(head, (int) at, bytes, offset + done, step);
      } else {
        int within = load(at);
        step = Math.min(total - done, BLOCK_SIZE - within);
        System.arraycopy(block, within, bytes, offset + done, step);
      }
    }
    return total;
  }

  void truncate(long newLength) {
    length = newLength;
  }

  InputStream inputAt(long start) {
    return new BlockInputStream() {
      private long position = start;

      @Override
      int readSome(byte[] bytes, int offset, int count) throws IOException {
        int read = SpillBuffer.this.read(position, bytes, offset, count);
        position += read;
        return read == 0 ? -1 : read;
      }
    };
  }

  OutputStream outputAt(long start) {
    return new OutputStream() {
      private long position = start;

      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        SpillBuffer.this.write(position, bytes, offset, count);
        position += count;
      }
    };
  }

  /** Returns what closes this buffer without keeping it reachable. */
  Runnable closer() {
    return storage;
  }

  @Override
  public void close() {
    storage.run();
  }

  private void checkOpen() throws IOException {
    if (storage.closed) {
      throw new IOException("the value was freed, or its connection is closed");
    }
  }

  /** Makes the block that holds a position the current one, and returns the place within it. */
  private int load(long position) throws IOException {
    ScratchFile file = storage.file;
    if (file == null) {
      file = new ScratchFile();
      storage.file = file;
      block = new byte[BLOCK_SIZE];
    }
    long index = (position - MEMORY_SIZE) / BLOCK_SIZE;
    int within = (int) ((position - MEMORY_SIZE) % BLOCK_SIZE);
    if (index != blockIndex) {
      if (blockChanged) {
        file.write(blockIndex, block);
        blockChanged = false;
      }
      blockIndex = -1;
      if (position - within < length) {
        file.read(index, block);
      }
      blockIndex = index;
    }
    return within;
  }

  private static final class Storage implements Runnable {
    private @Nullable ScratchFile file;
    private volatile boolean closed;

    @Override
    public void run() {
      closed = true;
      if (file != null) {
        try {
          file.close();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }
}
