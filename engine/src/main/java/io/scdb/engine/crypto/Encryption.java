package io.scdb.engine.crypto;

import io.scdb.engine.io.Bytes;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Seals and opens messages in place with AES-256-GCM. Safe for use by many threads.
 *
 * <pre>
 * ciphertext, tag (16), epoch (12), count (4)
 * </pre>
 *
 * <p>Invariant: no nonce is used twice under a key. A message's key is derived from the data key,
 * the database id and its epoch, and its nonce is its count. An epoch is drawn at random and never
 * taken up from a file, so nothing that a crash or a restored copy forgets can bring a count back.
 */
public final class Encryption {
  /** What sealing adds to a message. */
  public static final int OVERHEAD = 32;

  private static final int EPOCH_BYTES = 12;

  /** Keeps the bytes under one key far below GCM's limits. */
  private static final int MESSAGES_PER_EPOCH = 1 << 20;

  private final byte[] dataKey;
  private final byte[] databaseId;
  private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();
  private byte[] epoch = Bytes.EMPTY;
  private int count = MESSAGES_PER_EPOCH;

  /** What a message is. With two numbers it gives the one place where the message is valid. */
  public enum Purpose {
    PAGE('P'),
    LOG_RECORD('L'),
    FILE_BLOCK('B'),
    NOTE('N');

    private final byte code;

    Purpose(char code) {
      this.code = (byte) code;
    }
  }

  Encryption(byte[] dataKey, byte[] databaseId) {
    this.dataKey = dataKey;
    this.databaseId = databaseId;
  }

  /** Returns a cipher for one temporary file, under a key that is never stored. */
  public static Encryption withThrowawayKey() {
    return new Encryption(Primitives.random(Primitives.KEY_BYTES), Bytes.EMPTY);
  }

  /** Returns the bytes that tie a message to its place. */
  public static byte[] place(Purpose purpose, long owner, long position) {
    byte[] place = new byte[1 + 2 * Long.BYTES];
    place[0] = purpose.code;
    Bytes.putLong(place, 1, owner);
    Bytes.putLong(place, 1 + Long.BYTES, position);
    return place;
  }

  /** Encrypts bytes, and fills the {@link #OVERHEAD} bytes after them. */
  public void seal(byte[] place, byte[] buffer, int offset, int length) {
    int stamp = offset + length + Primitives.TAG_BYTES;
    stamp(buffer, stamp);
    try {
      Worker worker = takeWorker();
      worker.start(Cipher.ENCRYPT_MODE, place, buffer, stamp);
      worker.cipher.doFinal(buffer, offset, length, buffer, offset);
      idle.add(worker);
    } catch (GeneralSecurityException e) {
      throw Primitives.unavailable(e);
    }
  }

  /**
   * Decrypts a message, whose length is given without the {@link #OVERHEAD}.
   *
   * @return false, leaving garbage, unless this database sealed exactly these bytes for that place
   */
  public boolean open(byte[] place, byte[] buffer, int offset, int length) {
    int tagged = length + Primitives.TAG_BYTES;
    try {
      Worker worker = takeWorker();
      worker.start(Cipher.DECRYPT_MODE, place, buffer, offset + tagged);
      worker.cipher.doFinal(buffer, offset, tagged, buffer, offset);
      idle.add(worker);
      return true;
    } catch (AEADBadTagException e) {
      return false;
    } catch (GeneralSecurityException e) {
      throw Primitives.unavailable(e);
    }
  }

  private synchronized void stamp(byte[] buffer, int offset) {
    if (count == MESSAGES_PER_EPOCH) {
      epoch = Primitives.random(EPOCH_BYTES);
      count = 0;
    }
    System.arraycopy(epoch, 0, buffer, offset, EPOCH_BYTES);
    Bytes.putInt(buffer, offset + EPOCH_BYTES, count++);
  }

  /** A worker that fails is not given back, since its state is unknown. */
  private Worker takeWorker() throws GeneralSecurityException {
    Worker worker = idle.poll();
    return worker != null ? worker : new Worker();
  }

  /** A cipher, and the key of the epoch that it last met. */
  private final class Worker {
    final Cipher cipher;
    private final Mac derivation = Primitives.hmac(dataKey);
    private final byte[] keyEpoch = new byte[EPOCH_BYTES];
    private final byte[] nonce = new byte[Primitives.NONCE_BYTES];
    private SecretKeySpec key;

    Worker() throws GeneralSecurityException {
      cipher = Primitives.gcm();
      key = deriveKey();
    }

    void start(int mode, byte[] place, byte[] buffer, int stamp) throws GeneralSecurityException {
      if (!Arrays.equals(keyEpoch, 0, EPOCH_BYTES, buffer, stamp, stamp + EPOCH_BYTES)) {
        System.arraycopy(buffer, stamp, keyEpoch, 0, EPOCH_BYTES);
        key = deriveKey();
      }
      System.arraycopy(buffer, stamp + EPOCH_BYTES, nonce, 0, Integer.BYTES);
      cipher.init(mode, key, new GCMParameterSpec(Primitives.TAG_BITS, nonce));
      cipher.updateAAD(place);
    }

    private SecretKeySpec deriveKey() {
      derivation.update((byte) 'K');
      derivation.update(databaseId);
      return new SecretKeySpec(derivation.doFinal(keyEpoch), "AES");
    }
  }
}
