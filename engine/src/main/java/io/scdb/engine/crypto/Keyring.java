package io.scdb.engine.crypto;

import io.scdb.engine.api.Credentials;
import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.io.Bytes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;

/**
 * A database's random data key. A header holds it wrapped by a key that comes from the password:
 *
 * <pre>
 * rounds (4), salt (32), the encrypted data key (32), tag (16)
 * </pre>
 */
public final class Keyring {
  public static final int WRAPPED_BYTES = 84;
  public static final int SIGNATURE_BYTES = 32;

  private static final int SALT = Integer.BYTES;
  private static final int KEY = SALT + 32;

  /** A forged header must not keep an open busy for an hour. */
  private static final int MOST_ROUNDS = 20_000_000;

  private final byte[] dataKey;
  private final int rounds;
  private final Encryption encryption;
  private final ReentrantLock checking = new ReentrantLock(true);

  /** Stands for the last password that was found to fit, and for the wrapped key that it fits. */
  private volatile byte[] proof = Bytes.EMPTY;

  private Keyring(byte[] dataKey, byte[] databaseId, int rounds) {
    this.dataKey = dataKey;
    this.rounds = rounds;
    this.encryption = new Encryption(dataKey, databaseId);
  }

  /** Draws the key of a new database. */
  public static Keyring create(byte[] databaseId, Credentials credentials) {
    return new Keyring(Primitives.random(Primitives.KEY_BYTES), databaseId, credentials.rounds());
  }

  /** Unwraps the key of a database, or throws if the password does not fit. */
  public static Keyring unlock(
      byte[] wrapped, byte[] databaseId, Path path, Credentials credentials) {
    byte[] dataKey = unwrap(wrapped, credentials.password(), path.toString());
    Keyring keys = new Keyring(dataKey, databaseId, credentials.rounds());
    keys.proof = keys.proofOf(wrapped, credentials.password());
    return keys;
  }

  public Encryption encryption() {
    return encryption;
  }

  /** Returns the data key as a header is to hold it for a password. */
  public byte[] wrap(String password) {
    byte[] wrapped = Arrays.copyOf(Primitives.random(KEY), WRAPPED_BYTES);
    Bytes.putInt(wrapped, 0, rounds);
    try {
      wrapper(Cipher.ENCRYPT_MODE, wrapped, password)
          .doFinal(dataKey, 0, dataKey.length, wrapped, KEY);
    } catch (GeneralSecurityException e) {
      throw Primitives.unavailable(e);
    }
    proof = proofOf(wrapped, password);
    return wrapped;
  }

  /**
   * Throws unless a password fits. The right one costs one hash. A wrong one costs the whole
   * derivation, during which no other is judged, so an open database is no quicker to guess at than
   * its file.
   */
  public void check(byte[] wrapped, String password) {
    byte[] offered = proofOf(wrapped, password);
    checking.lock();
    try {
      if (!MessageDigest.isEqual(offered, proof)) {
        unwrap(wrapped, password, "the database");
        proof = offered;
      }
    } finally {
      checking.unlock();
    }
  }

  /** Returns the signature of the start of a header. */
  public byte[] sign(byte[] header, int length) {
    Mac mac = Primitives.hmac(dataKey);
    mac.update((byte) 'H');
    mac.update(header, 0, length);
    return mac.doFinal();
  }

  private byte[] proofOf(byte[] wrapped, String password) {
    Mac mac = Primitives.hmac(dataKey);
    mac.update((byte) 'W');
    mac.update(wrapped);
    return mac.doFinal(password.getBytes(StandardCharsets.UTF_8));
  }

  private static byte[] unwrap(byte[] wrapped, String password, String name) {
    int rounds = Bytes.getInt(wrapped, 0);
    if (rounds < 1 || rounds > MOST_ROUNDS) {
      throw new StorageException(
          Kind.CORRUPT, name + " is damaged: its key asks for " + rounds + " rounds of derivation");
    }
    if (password.isEmpty()) {
      throw new StorageException(
          Kind.WRONG_PASSWORD, name + " is encrypted, and no password was given");
    }
    try {
      return wrapper(Cipher.DECRYPT_MODE, wrapped, password)
          .doFinal(wrapped, KEY, WRAPPED_BYTES - KEY);
    } catch (AEADBadTagException e) {
      throw new StorageException(Kind.WRONG_PASSWORD, "wrong password for " + name);
    } catch (GeneralSecurityException e) {
      throw Primitives.unavailable(e);
    }
  }

  /** Each wrapping has a new salt, and so a key of its own, under which one nonce is enough. */
  private static Cipher wrapper(int mode, byte[] wrapped, String password)
      throws GeneralSecurityException {
    Cipher cipher = Primitives.gcm();
    cipher.init(
        mode,
        Primitives.derive(
            password, Arrays.copyOfRange(wrapped, SALT, KEY), Bytes.getInt(wrapped, 0)),
        new GCMParameterSpec(Primitives.TAG_BITS, new byte[Primitives.NONCE_BYTES]));
    return cipher;
  }
}
