package io.scdb.sql.write;

import io.scdb.sql.encoding.KeyBuilder;
import io.scdb.sql.expression.Frame;
import io.scdb.sql.spill.Budget;
import io.scdb.sql.spill.HashKey;
import io.scdb.sql.spill.KeySet;

/** The keys that a statement has dealt with, however many they are. */
public final class SeenKeys {
  private final KeyBuilder builder = new KeyBuilder();
  private final HashKey hashed = new HashKey(false);
  private final KeySet keys;

  /** Creates a set that lasts as long as a frame. */
  public SeenKeys(Frame frame) {
    keys = new KeySet(frame, Budget.of(frame));
    frame.onClose(keys::close);
  }

  /** Returns whether the key is new. */
  public boolean add(byte[] key) {
    builder.reset();
    builder.appendBytes(key, 0, key.length);
    hashed.set(builder);
    return keys.add(hashed);
  }
}
