package io.scdb.sql.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scdb.sql.type.Interval;
import io.scdb.sql.type.LargeObject;
import io.scdb.sql.type.SqlType;
import io.scdb.sql.type.Values;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the value of a directory entry, which {@link EntryReader} reads. */
final class EntryWriter {
  /** The first byte of every value. */
  static final int VERSION = 1;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  EntryWriter() {
    bytes.write(VERSION);
  }

  byte[] toByteArray() {
    return bytes.toByteArray();
  }

  EntryWriter number(long number) {
    long rest = (number << 1) ^ (number >> 63);
    while ((rest & ~0x7FL) != 0) {
      bytes.write((int) (rest & 0x7F) | 0x80);
      rest >>>= 7;
    }
    bytes.write((int) rest);
    return this;
  }

  EntryWriter flag(boolean flag) {
    return number(flag ? 1 : 0);
  }

  EntryWriter bytes(byte[] content) {
    number(content.length);
    bytes.writeBytes(content);
    return this;
  }

  EntryWriter text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  EntryWriter optionalText(@Nullable String text) {
    return optional(text, this::text);
  }

  /** Writes a constant's name, so that the order of an enum is no part of the format. */
  EntryWriter constant(Enum<?> constant) {
    return text(constant.name());
  }

  EntryWriter type(SqlType type) {
    return constant(type.kind()).number(type.precision()).number(type.scale());
  }

  <T> EntryWriter optional(@Nullable T item, Consumer<T> writer) {
    flag(item != null);
    if (item != null) {
      writer.accept(item);
    }
    return this;
  }

  <T> EntryWriter list(Collection<T> items, Consumer<T> writer) {
    number(items.size());
    items.forEach(writer);
    return this;
  }

  EntryWriter numbers(Collection<Integer> numbers) {
    return list(numbers, number -> number(number.longValue()));
  }

  /** Writes a boxed value that is not a {@link LargeObject}. */
  EntryWriter value(SqlType type, Object value) {
    return switch (type.kind()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, DATE, TIME ->
          number(Values.unbox(type, value));
      case DECIMAL ->
          bytes(((BigDecimal) value).unscaledValue().toByteArray())
              .number(((BigDecimal) value).scale());
      case REAL, DOUBLE -> number(Double.doubleToLongBits((Double) value));
      case NULL, UNKNOWN, CHAR, VARCHAR, CLOB, JSON -> text((String) value);
      case BINARY, VARBINARY, BLOB -> bytes((byte[]) value);
      case TIME_WITH_ZONE ->
          number(((OffsetTime) value).toLocalTime().toNanoOfDay())
              .number(((OffsetTime) value).getOffset().getTotalSeconds());
      case TIMESTAMP -> instant(((LocalDateTime) value).toInstant(ZoneOffset.UTC));
      case TIMESTAMP_WITH_ZONE -> instant(((OffsetDateTime) value).toInstant());
      case INTERVAL ->
          number(((Interval) value).months())
              .number(((Interval) value).days())
              .number(((Interval) value).nanos());
      case UUID ->
          number(((UUID) value).getMostSignificantBits())
              .number(((UUID) value).getLeastSignificantBits());
    };
  }

  private EntryWriter instant(Instant instant) {
    return number(instant.getEpochSecond()).number(instant.getNano());
  }
}
