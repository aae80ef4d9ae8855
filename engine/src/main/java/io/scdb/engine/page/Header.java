package io.scdb.engine.page;

import io.scdb.engine.api.StoreOptions;
import io.scdb.engine.io.Bytes;
import io.scdb.engine.io.RandomIds;
import java.util.Arrays;
import java.util.UUID;

/** The 512 bytes that say what a file is and where its last checkpoint starts. Immutable. */
public final class Header {
  public static final int LENGTH = 512;
  public static final int FORMAT = 1;

  public static final int OVERFLOW_FEATURE = 1;
  public static final int COMPRESSION_FEATURE = 2;
  public static final int DOUBLY_LINKED_FEATURE = 4;
  public static final int ENCRYPTION_FEATURE = 8;

  static final byte[] MAGIC = {'S', 'C', 'D', 'B', 0x20, 0, 0, 0};

  private static final int CHECKSUM_OFFSET = LENGTH - Integer.BYTES;

  /** The numbers in a header. Bytes 144 to 271 are kept for key derivation, the rest are spare. */
  public enum Field {
    FORMAT_VERSION(8, 4),
    PAGE_SIZE(12, 4),
    DATABASE_ID_HIGH(16, 8),
    DATABASE_ID_LOW(24, 8),
    FEATURES(32, 4),
    /** The bytes kept in each page for a nonce and a tag. */
    RESERVED_PAGE_BYTES(36, 4),
    OVERFLOW_THRESHOLD_PERCENT(40, 4),
    NEXT_TREE(44, 4),
    FILE_STREAM_THRESHOLD(48, 8),
    /** The last commit that the checkpoint holds. */
    VERSION(56, 8),
    /** Counts the headers written. */
    SEQUENCE(64, 8),
    /** Marks the records of the log that continues this file; zero after a clean close. */
    LOG_ID(72, 8),
    PREVIOUS_LOG_ID(80, 8),
    REGISTRY_ROOT(88, 8),
    FREE_MAP_ROOT(96, 8),
    /** One more than the highest page in use. */
    PAGE_COUNT(104, 4),
    USED_PAGES(108, 4),
    CREATED_MILLIS(112, 8),
    CHECKPOINT_MILLIS(120, 8),
    VACUUM_MILLIS(128, 8),
    USER_VERSION(136, 4),
    APPLICATION_ID(140, 4),
    /** The end of the last scan of external files; zero before the first. */
    FILE_SCAN_MILLIS(272, 8),
    /** The sequence with which the file was written as a backup; zero if it never was. */
    BACKUP_SEQUENCE(280, 8);

    private final int offset;
    private final int width;

    Field(int offset, int width) {
      this.offset = offset;
      this.width = width;
    }
  }

  private final byte[] bytes;

  Header(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the header of a new, empty database. */
  public static Header create(StoreOptions options) {
    StoreOptions.Tiers tiers = options.tiers();
    int features =
        (tiers.rowOverflow() ? OVERFLOW_FEATURE : 0)
            | (tiers.compression() == StoreOptions.Compression.NONE ? 0 : COMPRESSION_FEATURE)
            | (tiers.doublyLinked() ? DOUBLY_LINKED_FEATURE : 0);
    return new Header(Arrays.copyOf(MAGIC, LENGTH))
        .with(Field.FORMAT_VERSION, FORMAT)
        .with(Field.PAGE_SIZE, options.pageSize().orElse(4096))
        .with(Field.DATABASE_ID_HIGH, RandomIds.next())
        .with(Field.DATABASE_ID_LOW, RandomIds.next())
        .with(Field.FEATURES, features)
        .with(Field.OVERFLOW_THRESHOLD_PERCENT, tiers.overflowThresholdPercent())
        .with(Field.FILE_STREAM_THRESHOLD, tiers.fileStreamThreshold())
        .with(Field.CREATED_MILLIS, System.currentTimeMillis());
  }

  public long get(Field field) {
    return field.width == Long.BYTES
        ? Bytes.getLong(bytes, field.offset)
        : Bytes.getInt(bytes, field.offset);
  }

  public int getInt(Field field) {
    return Math.toIntExact(get(field));
  }

  public Header with(Field field, long value) {
    byte[] changed = bytes.clone();
    if (field.width == Long.BYTES) {
      Bytes.putLong(changed, field.offset, value);
    } else {
      Bytes.putInt(changed, field.offset, Math.toIntExact(value));
    }
    return new Header(changed);
  }

  public UUID databaseId() {
    return new UUID(get(Field.DATABASE_ID_HIGH), get(Field.DATABASE_ID_LOW));
  }

  /** Returns the bytes to write, with their checksum. */
  public byte[] sealed() {
    byte[] sealed = bytes.clone();
    Bytes.putInt(sealed, CHECKSUM_OFFSET, Bytes.checksum(sealed, 0, CHECKSUM_OFFSET));
    return sealed;
  }

  boolean startsWith(byte[] start) {
    return Arrays.equals(bytes, 0, start.length, start, 0, start.length);
  }

  boolean isIntact() {
    return startsWith(MAGIC) && Arrays.equals(bytes, sealed());
  }
}
