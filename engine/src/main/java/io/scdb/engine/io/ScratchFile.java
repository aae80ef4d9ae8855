package io.scdb.engine.io;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.api.TemporaryFile;

/** Scratch space on a file that vanishes when it is closed. */
public final class ScratchFile implements TemporaryFile {
  private final DiskFile file;
  private long length;

  public ScratchFile(DiskFile file) {
    this.file = file;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void append(byte[] buffer, int offset, int count) {
    file.write(length, buffer, offset, count);
    length += count;
  }

  @Override
  public void read(long position, byte[] buffer, int offset, int count) {
    if (file.read(position, buffer, offset, count) < count) {
      throw new StorageException(
          Kind.IO, "a temporary file ends before byte " + (position + count));
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
