package io.scdb.sql.share;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.share.Protocol.Content;
import io.scdb.sql.share.Protocol.Request;
import io.scdb.sql.type.LargeObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** A hold on a large value that stays with the owner, who keeps it until the last hold ends. */
final class RemoteObject implements LargeObject.Handle {
  private static final int FIRST_PIECE = 16 * 1024;

  private final Link link;
  private final Loan loan;
  private final AtomicBoolean closed = new AtomicBoolean();

  private record Loan(
      long id, long length, boolean text, long codePoints, long chars, AtomicInteger holds) {}

  private RemoteObject(Link link, Loan loan) {
    this.link = link;
    this.loan = loan;
  }

  static RemoteObject read(Link link, Decoder in) throws IOException {
    return new RemoteObject(
        link,
        new Loan(
            in.readLong(),
            in.readLong(),
            in.readFlag(),
            in.readLong(),
            in.readLong(),
            new AtomicInteger(1)));
  }

  /** The value's number, which means something on its own link alone. */
  long id(Link user) {
    if (user != link) {
      throw new IllegalArgumentException("the value belongs to another connection");
    }
    return loan.id();
  }

  @Override
  public long length() {
    return loan.length();
  }

  @Override
  public boolean isText() {
    return loan.text();
  }

  @Override
  public long codePointCount() {
    return loan.codePoints();
  }

  @Override
  public long charCount() {
    return loan.chars();
  }

  @Override
  public InputStream open(long byteOffset) {
    return new Bytes(new Place(byteOffset, length()));
  }

  @Override
  public Reader openText(long charOffset) {
    return new Characters(new Place(charOffset, charCount()));
  }

  @Override
  public Handle retain() {
    if (loan.holds().getAndUpdate(holds -> holds == 0 ? 0 : holds + 1) == 0) {
      throw new SqlError(SqlState.OBJECT_NOT_READY, "the value was freed");
    }
    return new RemoteObject(link, loan);
  }

  /** Ends this hold, and says whether it was the last, so that the owner has to be told. */
  boolean letGo() {
    return closed.compareAndSet(false, true) && loan.holds().decrementAndGet() == 0;
  }

  @Override
  public void close() {
    if (letGo()) {
      link.release(List.of(loan.id()));
    }
  }

  /** Where a stream's next piece starts. Pieces grow, so that a look at the start is cheap. */
  private final class Place {
    private final long end;
    private long offset;
    private int wanted = FIRST_PIECE;
    private boolean ended;

    Place(long offset, long end) {
      this.offset = Math.max(0, Math.min(offset, end));
      this.end = end;
    }

    Content request() {
      return out -> {
        out.writeLong(loan.id());
        out.writeLong(offset);
        out.writeInt(wanted);
      };
    }

    void received(int count) {
      ended = count < wanted;
      offset += count;
      wanted = Math.min(2 * wanted, Protocol.LONGEST_PIECE);
    }

    long skip(long count) {
      long skipped = Math.min(count, end - offset);
      offset += skipped;
      return skipped;
    }
  }

  private final class Bytes extends InputStream {
    private final Place place;
    private ByteBuffer piece = ByteBuffer.allocate(0);

    Bytes(Place place) {
      this.place = place;
    }

    private boolean hasMore() {
      if (!piece.hasRemaining() && !place.ended) {
        piece = ByteBuffer.wrap(link.call(Request.READ_BYTES, place.request(), Decoder::readBytes));
        place.received(piece.remaining());
      }
      return piece.hasRemaining();
    }

    @Override
    public int read() {
      return hasMore() ? piece.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
      Objects.checkFromIndexSize(offset, length, bytes.length);
      if (length > 0 && !hasMore()) {
        return -1;
      }
      int count = Math.min(length, piece.remaining());
      piece.get(bytes, offset, count);
      return count;
    }

    @Override
    public long skip(long count) {
      long wanted = Math.max(0, count);
      int buffered = (int) Math.min(wanted, piece.remaining());
      piece.position(piece.position() + buffered);
      return buffered + place.skip(wanted - buffered);
    }
  }

  private final class Characters extends Reader {
    private final Place place;
    private CharBuffer piece = CharBuffer.allocate(0);

    Characters(Place place) {
      this.place = place;
    }

    @Override
    public int read(char[] chars, int offset, int length) {
      Objects.checkFromIndexSize(offset, length, chars.length);
      if (length > 0 && !piece.hasRemaining() && !place.ended) {
        piece = CharBuffer.wrap(link.call(Request.READ_TEXT, place.request(), Decoder::readText));
        place.received(piece.remaining());
      }
      int count = Math.min(length, piece.remaining());
      piece.get(chars, offset, count);
      return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() {
      piece = CharBuffer.allocate(0);
    }
  }
}
