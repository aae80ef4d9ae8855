package io.scdb.engine.crypto;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.api.TemporaryFile;
import io.scdb.engine.io.DiskFile;

/** The scratch space of an encrypted database. Its key is never stored. */
public final class EncryptedScratch implements TemporaryFile {
  private final DiskFile file;
  private final Blocks blocks = new Blocks(Encryption.withThrowawayKey(), 0);
  private final BlockWriter writer;

  public EncryptedScratch(DiskFile file) {
    this.file = file;
    this.writer = new BlockWriter(blocks, file::write);
  }

  @Override
  public long length() {
    return writer.length();
  }

  @Override
  public void append(byte[] buffer, int offset, int length) {
    writer.append(buffer, offset, length);
  }

  @Override
  public void read(long position, byte[] buffer, int offset, int length) {
    if (position + length > writer.length()) {
      throw new StorageException(
          Kind.IO, "a temporary file ends before byte " + (position + length));
    }
    int stored = (int) Math.max(0, Math.min(length, writer.written() - position));
    blocks.read(file, "a temporary file", position, buffer, offset, stored);
    if (stored < length) {
      writer.readTail(position + stored, buffer, offset + stored, length - stored);
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
