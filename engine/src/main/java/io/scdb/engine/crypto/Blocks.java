package io.scdb.engine.crypto;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.io.DiskFile;

/**
 * The form of a file that is written from start to end: its content in blocks, each sealed alone so
 * that reads can seek. Every block but the last is full.
 *
 * @param owner tells this file's blocks from those of others under the same key
 */
public record Blocks(Encryption encryption, long owner) {
  static final int SIZE = 4096;
  static final int STORED_SIZE = SIZE + Encryption.OVERHEAD;

  /** The most blocks that are read or written with one call. */
  static final int BATCH = 64;

  /** Returns the length of the file that holds content of a length. */
  public static long storedLength(long length) {
    return length + (length + SIZE - 1) / SIZE * Encryption.OVERHEAD;
  }

  /** Reads exactly the content that is asked for, or throws with the file's description. */
  public void read(
      DiskFile file, String description, long position, byte[] buffer, int offset, int length) {
    long lastBlock = (position + length - 1) / SIZE;
    int done = 0;
    while (done < length) {
      long block = (position + done) / SIZE;
      byte[] stored = new byte[(int) Math.min(BATCH, lastBlock - block + 1) * STORED_SIZE];
      int found = file.read(block * STORED_SIZE, stored, 0, stored.length);
      for (int at = 0; at < stored.length; at += STORED_SIZE, block++) {
        int content = Math.min(STORED_SIZE, found - at) - Encryption.OVERHEAD;
        int within = (int) ((position + done) % SIZE);
        int count = Math.min(length - done, SIZE - within);
        if (content < within + count) {
          throw new StorageException(Kind.CORRUPT, description + " is cut short");
        }
        if (!encryption.open(place(block), stored, at, content)) {
          throw new StorageException(
              Kind.CORRUPT,
              description
                  + " is damaged: the block at byte "
                  + block * STORED_SIZE
                  + " is not as it was written");
        }
        System.arraycopy(stored, at + within, buffer, offset + done, count);
        done += count;
      }
    }
  }

  byte[] place(long block) {
    return Encryption.place(Encryption.Purpose.FILE_BLOCK, owner, block);
  }
}
