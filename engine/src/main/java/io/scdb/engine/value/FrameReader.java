package io.scdb.engine.value;

import io.scdb.engine.api.LargeValue;
import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.io.ByteReader;
import io.scdb.engine.io.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;

/** Reads a stored value from any offset, a verified frame at a time. */
final class FrameReader extends InputStream {
  private final Source source;
  private final ValueFacts facts;
  private final long tag;
  private final long frameCount;

  /** Where the frames end and the index starts. */
  private final long framesEnd;

  private long position;
  private byte[] buffer = Bytes.EMPTY;
  private long loadedFrame = -1;

  /** The stored offset of the frame after the loaded one. */
  private long nextOffset;

  private record IndexEntry(long storedOffset, long charOffset, int leadingBytes) {}

  FrameReader(Source source, StoredValue value, long position) {
    this.source = source;
    this.facts = value.facts();
    this.tag = value.location().tag();
    this.frameCount = Frames.count(facts.length());
    this.framesEnd = facts.storedLength() - (frameCount > 1 ? frameCount * Frames.INDEX_ENTRY : 0);
    this.position = Math.min(position, facts.length());
  }

  @Override
  public int read() {
    if (position == facts.length()) {
      return -1;
    }
    int offset = load();
    position++;
    return buffer[offset] & 0xFF;
  }

  @Override
  public int read(byte[] target, int targetOffset, int length) {
    Objects.checkFromIndexSize(targetOffset, length, target.length);
    if (length == 0 || position == facts.length()) {
      return length == 0 ? 0 : -1;
    }
    int offset = load();
    int count = Math.min(length, restOfFrame());
    System.arraycopy(buffer, offset, target, targetOffset, count);
    position += count;
    return count;
  }

  @Override
  public byte[] readNBytes(int length) throws IOException {
    if (length < 0) {
      throw new IllegalArgumentException("negative length " + length);
    }
    byte[] bytes = new byte[(int) Math.min(length, facts.length() - position)];
    readNBytes(bytes, 0, bytes.length);
    return bytes;
  }

  @Override
  public long transferTo(OutputStream out) throws IOException {
    long start = position;
    while (position < facts.length()) {
      int offset = load();
      int count = restOfFrame();
      position += count;
      out.write(buffer, offset, count);
    }
    return position - start;
  }

  @Override
  public long skip(long count) {
    long skipped = Math.max(0, Math.min(count, facts.length() - position));
    position += skipped;
    return skipped;
  }

  @Override
  public int available() {
    return (int) Math.min(Integer.MAX_VALUE, facts.length() - position);
  }

  /** Returns the first character of the last frame that starts at or before a UTF-16 offset. */
  LargeValue.TextPosition locate(long charOffset) {
    LargeValue.TextPosition best = new LargeValue.TextPosition(0, 0);
    long low = 1;
    long high = frameCount - 1;
    while (low <= high) {
      long middle = (low + high) >>> 1;
      IndexEntry entry = indexEntry(middle);
      if (entry.charOffset() <= charOffset) {
        best =
            new LargeValue.TextPosition(
                middle * Frames.SIZE + entry.leadingBytes(), entry.charOffset());
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return best;
  }

  /** Reads all frames and their index entries, and throws if any is damaged. */
  void verify() {
    for (long frame = 0; frame < frameCount; frame++) {
      if (frameCount > 1 && indexEntry(frame).storedOffset() != nextOffset) {
        throw damaged(frame, "its index entry points elsewhere");
      }
      loadFrame(frame, nextOffset);
    }
    if (nextOffset != framesEnd) {
      throw damaged(frameCount - 1, "the value has more bytes than its descriptor says");
    }
  }

  private int restOfFrame() {
    return (int) Math.min(Frames.SIZE - position % Frames.SIZE, facts.length() - position);
  }

  /** Loads the frame of the present position, and returns that position's offset in the buffer. */
  private int load() {
    long frame = position / Frames.SIZE;
    if (frame != loadedFrame) {
      long offset =
          frame == 0 ? 0 : frame == loadedFrame + 1 ? nextOffset : indexEntry(frame).storedOffset();
      loadFrame(frame, offset);
    }
    return Frames.HEADER + (int) (position % Frames.SIZE);
  }

  private void loadFrame(long frame, long offset) {
    int expected = (int) Math.min(Frames.SIZE, facts.length() - frame * Frames.SIZE);
    // No frame is stored larger than it is, so one read is sure to hold it.
    int span = (int) Math.min(Frames.HEADER + expected + Frames.TRAILER, framesEnd - offset);
    if (span < Frames.HEADER + Frames.TRAILER) {
      throw damaged(frame, "the value has fewer bytes than its descriptor says");
    }
    if (buffer.length < span) {
      buffer = new byte[span];
    }
    loadedFrame = -1;
    source.read(offset, buffer, 0, span);
    int stored = Bytes.getInt(buffer, 0);
    if (stored < 0
        || stored > span - Frames.HEADER - Frames.TRAILER
        || Bytes.getInt(buffer, Frames.HEADER + stored)
            != Frames.checksum(tag, frame, buffer, 0, Frames.HEADER + stored)) {
      throw damaged(frame, "its checksum is wrong");
    }
    if (buffer[Frames.CODEC] != Frames.RAW) {
      throw new StorageException(
          Kind.UNSUPPORTED,
          source.describe()
              + " uses codec "
              + buffer[Frames.CODEC]
              + ", which this release cannot read");
    }
    if (stored != expected) {
      throw damaged(frame, "its length is not what the descriptor says");
    }
    loadedFrame = frame;
    nextOffset = offset + Frames.HEADER + stored + Frames.TRAILER;
  }

  private IndexEntry indexEntry(long frame) {
    byte[] bytes = new byte[Frames.INDEX_ENTRY];
    source.read(framesEnd + frame * Frames.INDEX_ENTRY, bytes, 0, bytes.length);
    ByteReader in = new ByteReader(bytes, 0);
    IndexEntry entry = new IndexEntry(in.getLong(), in.getLong(), in.getByte());
    if (Frames.checksum(tag, frame, bytes, 0, in.position()) != in.getInt()) {
      throw damaged(frame, "its index entry has a wrong checksum");
    }
    return entry;
  }

  private StorageException damaged(long frame, String reason) {
    return new StorageException(
        Kind.CORRUPT,
        source.describe()
            + " is damaged in the frame at byte "
            + frame * Frames.SIZE
            + ": "
            + reason);
  }
}
