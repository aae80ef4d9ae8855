package io.scdb.engine.log;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.crypto.Encryption;
import io.scdb.engine.io.ByteReader;
import io.scdb.engine.io.Bytes;
import io.scdb.engine.io.DiskFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds the intact records of one log in a segment, also those that lie after damage. */
public final class SegmentReader implements AutoCloseable {
  private static final int WINDOW = 256 * 1024;

  private final DiskFile file;
  private final Path path;
  private final @Nullable Encryption encryption;
  private final long length;
  private byte[] window = Bytes.EMPTY;
  private long windowStart;
  private int windowLength;
  private long position;
  private int payloadOffset;

  public SegmentReader(DiskFile file, Path path, @Nullable Encryption encryption) {
    this.file = file;
    this.path = path;
    this.encryption = encryption;
    this.length = file.length();
  }

  /** Returns the id of the log that the segment starts with, or zero if it starts with none. */
  public long firstLogId() {
    if (length < RecordHeader.LENGTH) {
      return 0;
    }
    int offset = load(0, RecordHeader.LENGTH);
    RecordHeader header = RecordHeader.read(window, offset, 0);
    return header == null ? 0 : header.logId();
  }

  /** Returns the header of the next intact record, or null at the segment's end. */
  public @Nullable RecordHeader next(long logId) {
    for (; position + RecordHeader.LENGTH <= length; position++) {
      int offset = load(position, RecordHeader.LENGTH);
      RecordHeader header =
          Bytes.getLong(window, offset) == logId
              ? RecordHeader.read(window, offset, position)
              : null;
      if (header != null && header.recordLength() <= length - position && loadPayload(header)) {
        decrypt(header);
        position += header.recordLength();
        return header;
      }
    }
    return null;
  }

  /** The payload of the last record found, valid until the next is looked for. */
  public ByteReader payload() {
    return new ByteReader(window, payloadOffset);
  }

  @Override
  public void close() {
    file.close();
  }

  private boolean loadPayload(RecordHeader header) {
    payloadOffset = load(position, Math.toIntExact(header.recordLength())) + RecordHeader.LENGTH;
    return Bytes.getInt(window, payloadOffset + header.payloadLength())
        == Bytes.checksum(
            position ^ header.version(), window, payloadOffset, header.payloadLength());
  }

  /** A power cut leaves no record with right checksums and a wrong tag, so that is no torn tail. */
  private void decrypt(RecordHeader header) {
    if (encryption != null && !header.open(encryption, window, payloadOffset, position)) {
      throw new StorageException(
          StorageException.Kind.CORRUPT,
          "the log " + path + " is damaged: the record at byte " + position + " has been altered");
    }
  }

  /** Brings bytes of the file into the window, and returns their offset there. */
  private int load(long start, int count) {
    if (start < windowStart || start + count > windowStart + windowLength) {
      int wanted = (int) Math.min(length - start, Math.max(count, WINDOW));
      if (window.length < wanted) {
        window = new byte[wanted];
      }
      windowStart = start;
      windowLength = file.read(start, window, 0, wanted);
    }
    return (int) (start - windowStart);
  }
}
