package io.scdb.engine.codec;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.decoder.BrotliInputStream;
import com.aayushatharva.brotli4j.encoder.Encoder;
import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalInt;

/** Brotli streams. Writing needs a native library; reading falls back on a decoder in Java. */
final class BrotliCodec implements Codec {
  /** The lowest level that models context, which prose needs to lose three fifths. */
  private static final int DEFAULT_LEVEL = 5;

  /** The smallest window that holds a whole frame. */
  private static final int WINDOW_BITS = 17;

  /** On the module path brotli4j is left out unless it is asked for, which our jar cannot do. */
  private static final boolean PRESENT = isPresent();

  private final int level;

  BrotliCodec(OptionalInt level) {
    this.level = level.orElse(DEFAULT_LEVEL);
  }

  @Override
  public byte id() {
    return BROTLI;
  }

  @Override
  public byte[] compress(byte[] bytes, int offset, int length) {
    if (!PRESENT) {
      throw new StorageException(
          Kind.UNSUPPORTED,
          "compression=brotli cannot write without the library brotli4j; on the module path, start"
              + " Java with --add-modules com.aayushatharva.brotli4j");
    } else if (!Brotli4jLoader.isAvailable()) {
      throw new StorageException(
          Kind.UNSUPPORTED,
          "compression=brotli cannot write here, because its native library does not load on "
              + System.getProperty("os.name")
              + " "
              + System.getProperty("os.arch")
              + "; use compression=lz4 or none, with which Brotli values can still be read",
          Brotli4jLoader.getUnavailabilityCause());
    }
    try {
      return Encoder.compress(bytes, offset, length, Encoder.Parameters.create(level, WINDOW_BITS));
    } catch (IOException e) {
      throw new StorageException(Kind.IO, "Brotli cannot compress a value: " + e.getMessage(), e);
    }
  }

  @Override
  public void expand(byte[] bytes, int offset, int length, byte[] target, int expected)
      throws IOException {
    InputStream stored = new ByteArrayInputStream(bytes, offset, length);
    try (InputStream plain =
        PRESENT && Brotli4jLoader.isAvailable()
            ? NativeDecoder.open(stored)
            : new org.brotli.dec.BrotliInputStream(stored)) {
      if (plain.readNBytes(target, 0, expected) != expected || plain.read() >= 0) {
        throw new IOException("it expands to another length than the descriptor says");
      }
    }
  }

  private static boolean isPresent() {
    try {
      Class.forName(
          "com.aayushatharva.brotli4j.Brotli4jLoader", false, BrotliCodec.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  /** Apart, since the JVM loads brotli4j's stream class to verify the class that names it. */
  private static final class NativeDecoder {
    private NativeDecoder() {}

    static InputStream open(InputStream stored) throws IOException {
      return new BrotliInputStream(stored);
    }
  }
}
