package io.scdb.engine.io;

/** An open file. Safe for use by many threads. */
public interface DiskFile extends AutoCloseable {
  /** Reads and returns the count, which is less than {@code length} only at the file's end. */
  int read(long position, byte[] buffer, int offset, int length);

  void write(long position, byte[] buffer, int offset, int length);

  long length();

  /** Shortens the file, unless it is already that short. */
  void truncate(long length);

  /** Returns once all earlier writes, and the length, would survive a power cut. */
  void force();

  @Override
  void close();
}
