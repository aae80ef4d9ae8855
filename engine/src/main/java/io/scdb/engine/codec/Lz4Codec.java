package io.scdb.engine.codec;

import java.io.IOException;
import java.util.OptionalInt;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/** LZ4 blocks, in plain Java, so that they work wherever a JVM does. */
final class Lz4Codec implements Codec {
  /** 0 for the fast compressor, or else the effort of the thorough one. */
  private final int level;

  Lz4Codec(OptionalInt level) {
    this.level = level.orElse(0);
  }

  @Override
  public byte id() {
    return LZ4;
  }

  @Override
  public byte[] compress(byte[] bytes, int offset, int length) {
    LZ4Compressor compressor =
        level == 0 ? Library.FACTORY.fastCompressor() : Library.FACTORY.highCompressor(level);
    return compressor.compress(bytes, offset, length);
  }

  @Override
  public void expand(byte[] bytes, int offset, int length, byte[] target, int expected)
      throws IOException {
    try {
      int count =
          Library.FACTORY.safeDecompressor().decompress(bytes, offset, length, target, 0, expected);
      if (count != expected) {
        throw new IOException("it expands to too few bytes");
      }
    } catch (LZ4Exception | IndexOutOfBoundsException e) {
      throw new IOException("it is not valid LZ4", e);
    }
  }

  private static final class Library {
    static final LZ4Factory FACTORY = LZ4Factory.safeInstance();

    private Library() {}
  }
}
