package io.scdb.jdbc.internal.lob;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * A temporary file of blocks. They are encrypted under a key that is never stored, so that users'
 * data does not lie readable in the temporary folder.
 */
final class ScratchFile implements AutoCloseable {
  static final int BLOCK_SIZE = 16 * 1024;

  private static final int KEY_BYTES = 32;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BYTES = 16;
  private static final int SLOT_SIZE = Long.BYTES + BLOCK_SIZE + TAG_BYTES;

  private final Path path;
  private final RandomAccessFile file;
  private final SecretKeySpec key;
  private final Cipher cipher;
  private final ByteBuffer slot = ByteBuffer.allocate(SLOT_SIZE);
  private long writes;

  ScratchFile() throws IOException {
    byte[] secret = new byte[KEY_BYTES];
    new SecureRandom().nextBytes(secret);
    key = new SecretKeySpec(secret, "AES");
    try {
      cipher = Cipher.getInstance("AES/GCM/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
    path = Files.createTempFile("scdb-", ".tmp");
    file = new RandomAccessFile(path.toFile(), "rw");
    // Where an open file can be deleted, not even a crash leaves it behind.
    path.toFile().delete();
  }

  void write(long index, byte[] block) throws IOException {
    slot.putLong(0, ++writes);
    try {
      start(Cipher.ENCRYPT_MODE, index).doFinal(block, 0, BLOCK_SIZE, slot.array(), Long.BYTES);
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
    file.seek(index * SLOT_SIZE);
    file.write(slot.array());
  }

  void read(long index, byte[] block) throws IOException {
    file.seek(index * SLOT_SIZE);
    file.readFully(slot.array());
    try {
      start(Cipher.DECRYPT_MODE, index)
          .doFinal(slot.array(), Long.BYTES, BLOCK_SIZE + TAG_BYTES, block, 0);
    } catch (GeneralSecurityException e) {
      throw new IOException("the temporary file " + path + " is damaged", e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
    Files.deleteIfExists(path);
  }

  /** Each write has a nonce of its own, named in its slot, and is valid only in that slot. */
  private Cipher start(int mode, long index) throws GeneralSecurityException {
    byte[] nonce = ByteBuffer.allocate(NONCE_BYTES).putLong(slot.getLong(0)).array();
    cipher.init(mode, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce));
    cipher.updateAAD(ByteBuffer.allocate(Long.BYTES).putLong(index).array());
    return cipher;
  }
}
