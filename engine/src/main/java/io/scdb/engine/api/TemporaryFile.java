package io.scdb.engine.api;

/** Scratch space that is appended to and read back. Calls are not buffered, so pass blocks. */
public interface TemporaryFile extends AutoCloseable {
  long length();

  void append(byte[] buffer, int offset, int length);

  /** Reads exactly {@code length} bytes. */
  void read(long position, byte[] buffer, int offset, int length);

  /** Deletes the file. */
  @Override
  void close();
}
