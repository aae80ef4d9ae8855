package io.scdb.engine.crypto;

import io.scdb.engine.io.Bytes;

/** Cuts content into {@link Blocks}. What does not fill a block waits in memory. */
public final class BlockWriter {
  private final Blocks blocks;
  private final Output output;
  private final byte[] tail = new byte[Blocks.STORED_SIZE];
  private byte[] batch = Bytes.EMPTY;
  private int tailLength;
  private long blocksWritten;

  /** Takes the stored bytes, in order. */
  public interface Output {
    void write(long position, byte[] buffer, int offset, int length);
  }

  public BlockWriter(Blocks blocks, Output output) {
    this.blocks = blocks;
    this.output = output;
  }

  /** Adds content. After a failure, all that earlier calls added is still there. */
  public void append(byte[] buffer, int offset, int length) {
    int done = 0;
    while (length - done >= Blocks.SIZE - tailLength) {
      int count = (int) Math.min(Blocks.BATCH, ((long) tailLength + length - done) / Blocks.SIZE);
      if (batch.length < count * Blocks.STORED_SIZE) {
        batch = new byte[count * Blocks.STORED_SIZE];
      }
      System.arraycopy(tail, 0, batch, 0, tailLength);
      for (int i = 0; i < count; i++) {
        int at = i * Blocks.STORED_SIZE;
        int filled = i == 0 ? tailLength : 0;
        System.arraycopy(buffer, offset + done, batch, at + filled, Blocks.SIZE - filled);
        done += Blocks.SIZE - filled;
        blocks.encryption().seal(blocks.place(blocksWritten + i), batch, at, Blocks.SIZE);
      }
      output.write(blocksWritten * Blocks.STORED_SIZE, batch, 0, count * Blocks.STORED_SIZE);
      blocksWritten += count;
      tailLength = 0;
    }
    System.arraycopy(buffer, offset + done, tail, tailLength, length - done);
    tailLength += length - done;
  }

  /** Writes the last block. Nothing can be added or read afterwards. */
  public void finish() {
    if (tailLength > 0) {
      blocks.encryption().seal(blocks.place(blocksWritten), tail, 0, tailLength);
      output.write(blocksWritten * Blocks.STORED_SIZE, tail, 0, tailLength + Encryption.OVERHEAD);
    }
  }

  /** The content that has reached the output. */
  long written() {
    return blocksWritten * Blocks.SIZE;
  }

  long length() {
    return written() + tailLength;
  }

  /** Reads content that has not reached the output yet. */
  void readTail(long position, byte[] buffer, int offset, int length) {
    System.arraycopy(tail, (int) (position - written()), buffer, offset, length);
  }
}
