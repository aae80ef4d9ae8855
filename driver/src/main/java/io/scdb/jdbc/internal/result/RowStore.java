package io.scdb.jdbc.internal.result;

import io.scdb.jdbc.internal.convert.Contents;
import io.scdb.jdbc.internal.lob.SpillBuffer;
import io.scdb.sql.type.CastMode;
import io.scdb.sql.type.Conversions;
import io.scdb.sql.type.LargeObject;
import io.scdb.sql.type.ResultColumn;
import io.scdb.sql.type.SqlType;
import io.scdb.sql.type.Values;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a scrollable result, in buffers that spill. Large values are held, not copied. */
final class RowStore implements AutoCloseable {
  private enum Tag {
    NULL,
    LONG,
    DOUBLE,
    TEXT,
    BYTES,
    LARGE,
    /** Any other value, in its text form. */
    FORMATTED
  }

  private static final Tag[] TAGS = Tag.values();
  private static final int PLACE_SIZE = Long.BYTES + Integer.BYTES;

  private final List<ResultColumn> columns;
  private final SpillBuffer rows = new SpillBuffer();

  /** The start and the length of each row. */
  private final SpillBuffer places = new SpillBuffer();

  private final List<LargeObject.Handle> largeValues = new ArrayList<>();
  private long size;

  RowStore(List<ResultColumn> columns) {
    this.columns = columns;
  }

  long size() {
    return size;
  }

  /** Adds a row, and takes over the holds on its large values. */
  void add(@Nullable Object[] row) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (int column = 0; column < row.length; column++) {
        write(out, row[column], columns.get(column).type());
      }
      long start = rows.length();
      rows.write(start, bytes.toByteArray(), 0, bytes.size());
      byte[] place = ByteBuffer.allocate(PLACE_SIZE).putLong(start).putInt(bytes.size()).array();
      places.write(size * PLACE_SIZE, place, 0, PLACE_SIZE);
      size++;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Nullable Object[] get(long index) {
    try {
      ByteBuffer place = ByteBuffer.allocate(PLACE_SIZE);
      places.read(index * PLACE_SIZE, place.array(), 0, PLACE_SIZE);
      ByteBuffer bytes = ByteBuffer.allocate(place.getInt(Long.BYTES));
      rows.read(place.getLong(0), bytes.array(), 0, bytes.capacity());
      @Nullable Object[] row = new Object[columns.size()];
      for (int column = 0; column < row.length; column++) {
        row[column] = read(bytes, columns.get(column).type());
      }
      return row;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try (rows;
        places) {
      largeValues.forEach(LargeObject.Handle::close);
    }
  }

  private void write(DataOutputStream out, @Nullable Object value, SqlType type)
      throws IOException {
    if (value == null) {
      out.write(Tag.NULL.ordinal());
    } else if (value instanceof Long number) {
      out.write(Tag.LONG.ordinal());
      out.writeLong(number);
    } else if (value instanceof Double number) {
      out.write(Tag.DOUBLE.ordinal());
      out.writeDouble(number);
    } else if (value instanceof LargeObject.Handle handle) {
      out.write(Tag.LARGE.ordinal());
      out.writeInt(largeValues.size());
      largeValues.add(handle);
    } else {
      Tag tag =
          value instanceof byte[] ? Tag.BYTES : value instanceof String ? Tag.TEXT : Tag.FORMATTED;
      byte[] bytes = Contents.toBytes(tag == Tag.FORMATTED ? Values.format(type, value) : value);
      out.write(tag.ordinal());
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  private @Nullable Object read(ByteBuffer in, SqlType type) {
    return switch (TAGS[in.get()]) {
      case NULL -> null;
      case LONG -> Long.valueOf(in.getLong());
      case DOUBLE -> Double.valueOf(in.getDouble());
      case LARGE -> largeValues.get(in.getInt());
      case BYTES -> readBytes(in);
      case TEXT -> readText(in);
      case FORMATTED ->
          Conversions.convert(readText(in), SqlType.TEXT, type, CastMode.EXPLICIT, ZoneOffset.UTC);
    };
  }

  private static String readText(ByteBuffer in) {
    return new String(readBytes(in), StandardCharsets.UTF_8);
  }

  private static byte[] readBytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }
}
