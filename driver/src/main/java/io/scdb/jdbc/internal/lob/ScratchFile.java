package io.scdb.jdbc.internal.lob;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * A temporary file of blocks. They are encrypted under a key that is never stored, so that users'
 * data does not lie readable in the temporary folder.
 */
final class ScratchFile implements AutoCloseable {
  static final int BLOCK_SIZE = 16 * 1024;

  private static final int SLOT_SIZE = Long.BYTES + BLOCK_SIZE;
  private static final int AES_BYTES = 16;

  private final Path path;
  private final RandomAccessFile file;
  private final SecretKeySpec key;
  private final Cipher cipher;
  private final ByteBuffer slot = ByteBuffer.allocate(SLOT_SIZE);
  private long writes;

  ScratchFile() throws IOException {
    byte[] secret = new byte[AES_BYTES];
    new SecureRandom().nextBytes(secret);
    key = new SecretKeySpec(secret, "AES");
    try {
      cipher = Cipher.getInstance("AES/CTR/NoPadding");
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
    transform(block, 0, slot.array(), Long.BYTES);
    file.seek(index * SLOT_SIZE);
    file.write(slot.array());
  }

  void read(long index, byte[] block) throws IOException {
    file.seek(index * SLOT_SIZE);
    file.readFully(slot.array());
    transform(slot.array(), Long.BYTES, block, 0);
  }

  @Override
  public void close() throws IOException {
    file.close();
    Files.deleteIfExists(path);
  }

  /** Encrypts and decrypts alike. Each write has a counter range of its own, named in its slot. */
  private void transform(byte[] from, int fromOffset, byte[] to, int toOffset) throws IOException {
    byte[] counter = ByteBuffer.allocate(AES_BYTES).putLong(slot.getLong(0)).array();
    try {
      cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(counter));
      cipher.doFinal(from, fromOffset, BLOCK_SIZE, to, toOffset);
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }
}
