package io.scdb.sql.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.Interval;
import io.scdb.sql.type.SqlType;
import io.scdb.sql.type.TypeKind;
import io.scdb.sql.type.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what {@link EntryWriter} wrote. */
final class EntryReader {
  private final byte[] bytes;
  private int offset;

  EntryReader(byte[] bytes) {
    this.bytes = bytes;
    int version = nextByte();
    if (version != EntryWriter.VERSION) {
      throw newer("an entry of format " + version);
    }
  }

  static SqlError newer(String unknown) {
    return new SqlError(
        SqlState.NOT_SUPPORTED,
        "the catalog has " + unknown + ", which needs a newer version of scdb");
  }

  /** Refuses an entry that goes on: its reader would miss the rest, and its next writer drop it. */
  void end(Supplier<String> subject) {
    if (offset < bytes.length) {
      throw newer("unknown fields for " + subject.get());
    }
  }

  static SqlError damaged(String cause) {
    return new SqlError(SqlState.CORRUPT, "the catalog is damaged: " + cause);
  }

  long number() {
    long number = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = nextByte();
      number |= (next & 0x7FL) << shift;
      if (next < 0x80) {
        return (number >>> 1) ^ -(number & 1);
      }
    }
    throw damaged("a number is too long");
  }

  int integer() {
    return (int) number();
  }

  boolean flag() {
    return number() != 0;
  }

  byte[] bytes() {
    int length = count();
    offset += length;
    return Arrays.copyOfRange(bytes, offset - length, offset);
  }

  String text() {
    return new String(bytes(), UTF_8);
  }

  @Nullable String optionalText() {
    return flag() ? text() : null;
  }

  <E extends Enum<E>> E constant(Class<E> type) {
    String name = text();
    try {
      return Enum.valueOf(type, name);
    } catch (IllegalArgumentException unknown) {
      throw new SqlError(
          SqlState.NOT_SUPPORTED,
          "the catalog mentions " + name + ", which needs a newer version of scdb",
          unknown);
    }
  }

  SqlType type() {
    return new SqlType(constant(TypeKind.class), integer(), integer());
  }

  <T> List<T> list(Supplier<T> reader) {
    List<T> items = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      items.add(reader.get());
    }
    return List.copyOf(items);
  }

  List<Integer> numbers() {
    return list(this::integer);
  }

  Object value(SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, DATE, TIME -> Values.box(type, number());
      case DECIMAL -> new BigDecimal(new BigInteger(bytes()), integer());
      case REAL, DOUBLE -> Double.longBitsToDouble(number());
      case NULL, UNKNOWN, CHAR, VARCHAR, CLOB, JSON -> text();
      case BINARY, VARBINARY, BLOB -> bytes();
      case TIME_WITH_ZONE ->
          OffsetTime.of(LocalTime.ofNanoOfDay(number()), ZoneOffset.ofTotalSeconds(integer()));
      case TIMESTAMP -> LocalDateTime.ofEpochSecond(number(), integer(), ZoneOffset.UTC);
      case TIMESTAMP_WITH_ZONE ->
          Instant.ofEpochSecond(number(), number()).atOffset(ZoneOffset.UTC);
      case INTERVAL -> new Interval(integer(), integer(), number());
      case UUID -> new UUID(number(), number());
    };
  }

  private int count() {
    long count = number();
    if (count < 0 || count > bytes.length - offset) {
      throw damaged("an entry is cut short");
    }
    return (int) count;
  }

  private int nextByte() {
    if (offset == bytes.length) {
      throw damaged("an entry is cut short");
    }
    return bytes[offset++] & 0xFF;
  }
}
