package io.scdb.engine.value;

/** The stored bytes of a value. Holds no file open, so it needs no closing. */
interface Source {
  /** Reads exactly the bytes asked for. */
  void read(long position, byte[] buffer, int offset, int length);

  /** Says where the bytes are, for messages. */
  String describe();
}
