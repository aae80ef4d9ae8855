package io.scdb.engine.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A file on the heap, in blocks so that it grows without copying. */
final class MemoryFile implements DiskFile {
  private static final int BLOCK = 16 * 1024;

  private final List<byte[]> blocks = new ArrayList<>();
  private long length;

  @Override
  public synchronized int read(long position, byte[] buffer, int offset, int wanted) {
    int count = (int) Math.max(0, Math.min(wanted, length - position));
    int done = 0;
    while (done < count) {
      int within = (int) ((position + done) % BLOCK);
      int part = Math.min(count - done, BLOCK - within);
      System.arraycopy(blockAt(position + done), within, buffer, offset + done, part);
      done += part;
    }
    return count;
  }

  @Override
  public synchronized void write(long position, byte[] buffer, int offset, int count) {
    while ((long) blocks.size() * BLOCK < position + count) {
      blocks.add(new byte[BLOCK]);
    }
    int done = 0;
    while (done < count) {
      int within = (int) ((position + done) % BLOCK);
      int part = Math.min(count - done, BLOCK - within);
      System.arraycopy(buffer, offset + done, blockAt(position + done), within, part);
      done += part;
    }
    length = Math.max(length, position + count);
  }

  @Override
  public synchronized long length() {
    return length;
  }

  @Override
  public synchronized void truncate(long newLength) {
    if (newLength < length) {
      Arrays.fill(blockAt(newLength), (int) (newLength % BLOCK), BLOCK, (byte) 0);
      blocks.subList((int) (newLength / BLOCK) + 1, blocks.size()).clear();
      length = newLength;
    }
  }

  @Override
  public void force() {}

  @Override
  public void close() {}

  private byte[] blockAt(long position) {
    return blocks.get((int) (position / BLOCK));
  }
}
