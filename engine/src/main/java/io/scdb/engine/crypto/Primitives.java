package io.scdb.engine.crypto;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.text.Normalizer;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** The JDK's algorithms, as the file format uses them. */
final class Primitives {
  static final int KEY_BYTES = 32;
  static final int NONCE_BYTES = 12;
  static final int TAG_BYTES = 16;
  static final int TAG_BITS = TAG_BYTES * Byte.SIZE;

  private static final SecureRandom RANDOM = new SecureRandom();

  private Primitives() {}

  static byte[] random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  static Cipher gcm() throws GeneralSecurityException {
    return Cipher.getInstance("AES/GCM/NoPadding");
  }

  static Mac hmac(byte[] key) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      return mac;
    } catch (GeneralSecurityException e) {
      throw unavailable(e);
    }
  }

  static SecretKeySpec derive(String password, byte[] salt, int rounds)
      throws GeneralSecurityException {
    // Keyboards differ in whether an accent is a character of its own.
    char[] text = Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray();
    PBEKeySpec input = new PBEKeySpec(text, salt, rounds, KEY_BYTES * Byte.SIZE);
    return new SecretKeySpec(
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(input).getEncoded(),
        "AES");
  }

  static StorageException unavailable(GeneralSecurityException cause) {
    return new StorageException(
        Kind.UNSUPPORTED, "this JVM's security providers refuse to encrypt: " + cause, cause);
  }
}
