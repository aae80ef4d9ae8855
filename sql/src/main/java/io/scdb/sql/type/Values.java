package io.scdb.sql.type;

import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What can be done with a boxed value of any type. */
public final class Values {
  /** The longest text or binary value that is held in memory whole. */
  static final int MAXIMUM_LOADED_LENGTH =
      (int) Math.min(1_000_000_000, Runtime.getRuntime().maxMemory() / 4);

  private Values() {}

  /** Boxes a value of a type with {@link Representation#LONG}. */
  public static Object box(SqlType type, long value) {
    return switch (type.kind()) {
      case BOOLEAN -> value != 0;
      case DECIMAL -> BigDecimal.valueOf(value, type.scale());
      case DATE -> LocalDate.ofEpochDay(value);
      case TIME -> LocalTime.ofNanoOfDay(value);
      default -> value;
    };
  }

  /** The reverse of {@link #box}. The value must fit the type. */
  public static long unbox(SqlType type, Object value) {
    return switch (type.kind()) {
      case BOOLEAN -> (Boolean) value ? 1 : 0;
      case DECIMAL -> ((BigDecimal) value).scaleByPowerOfTen(type.scale()).longValueExact();
      case DATE -> ((LocalDate) value).toEpochDay();
      case TIME -> ((LocalTime) value).toNanoOfDay();
      default -> ((Number) value).longValue();
    };
  }

  /** Returns a text value as a String, loading it if it is large. */
  public static String text(Object value) {
    return value instanceof String text ? text : new String(bytes(value), StandardCharsets.UTF_8);
  }

  /** Returns the bytes of a binary value, or the UTF-8 of a text, loading it if it is large. */
  public static byte[] bytes(Object value) {
    if (value instanceof LargeObject large) {
      return LargeObjects.bytes(large, 0, large.length());
    }
    return value instanceof String text ? Texts.utf8(text) : (byte[]) value;
  }

  /** Refuses, before it is built, a text or binary value that is too long to hold in memory. */
  public static int requireLoadable(long length) {
    if (length > MAXIMUM_LOADED_LENGTH) {
      throw new SqlError(
          SqlState.LIMIT_EXCEEDED,
          "a value of length "
              + length
              + " is too large to hold in memory: the limit with this heap is "
              + MAXIMUM_LOADED_LENGTH
              + ", and longer values can only be streamed");
    }
    return (int) length;
  }

  /** Orders two values of a type, or of types that compare without a cast. */
  public static int compare(SqlType type, Object left, Object right) {
    if (type.isJsonb()) {
      return Texts.compare(JsonOrder.key(left), JsonOrder.key(right));
    }
    return switch (type.kind()) {
      case BOOLEAN -> Boolean.compare((Boolean) left, (Boolean) right);
      case TINYINT, SMALLINT, INTEGER, BIGINT -> Long.compare((Long) left, (Long) right);
      case DECIMAL -> ((BigDecimal) left).compareTo((BigDecimal) right);
      case REAL, DOUBLE -> compare((double) (Double) left, (double) (Double) right);
      case CHAR -> Texts.compare(Texts.unpadded(text(left)), Texts.unpadded(text(right)));
      case NULL, UNKNOWN, VARCHAR, CLOB, JSON ->
          left instanceof String a && right instanceof String b
              ? Texts.compare(a, b)
              : LargeObjects.compare(left, right);
      case BINARY, VARBINARY, BLOB ->
          left instanceof byte[] a && right instanceof byte[] b
              ? Arrays.compareUnsigned(a, b)
              : LargeObjects.compare(left, right);
      case DATE -> ((LocalDate) left).compareTo((LocalDate) right);
      case TIME -> ((LocalTime) left).compareTo((LocalTime) right);
      case TIME_WITH_ZONE -> DateTimes.compare((OffsetTime) left, (OffsetTime) right);
      case TIMESTAMP -> ((LocalDateTime) left).compareTo((LocalDateTime) right);
      case TIMESTAMP_WITH_ZONE ->
          OffsetDateTime.timeLineOrder().compare((OffsetDateTime) left, (OffsetDateTime) right);
      case INTERVAL -> ((Interval) left).compareLength((Interval) right);
      case UUID -> compareUuids((UUID) left, (UUID) right);
    };
  }

  /** Orders doubles as SQL does: the two zeros are equal, and NaN is above all else. */
  public static int compare(double left, double right) {
    return left == right ? 0 : Double.compare(left, right);
  }

  /** Returns a value's text form, which casts back to the same value. */
  public static String format(SqlType type, Object value) {
    return switch (type.kind()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, UUID -> value.toString();
      case DECIMAL -> ((BigDecimal) value).toPlainString();
      case REAL, DOUBLE -> NumberText.format((Double) value, type.kind() == TypeKind.REAL);
      case NULL, UNKNOWN, CHAR, VARCHAR, CLOB, JSON -> text(value);
      case BINARY, VARBINARY, BLOB -> "\\x" + hex(value);
      case DATE, TIME, TIME_WITH_ZONE, TIMESTAMP, TIMESTAMP_WITH_ZONE -> DateTimes.format(value);
      case INTERVAL -> IntervalText.format((Interval) value);
    };
  }

  /** Returns SQL text that gives a value. */
  public static String literal(SqlType type, @Nullable Object value) {
    if (value == null) {
      return "NULL";
    }
    return switch (type.kind()) {
      case BOOLEAN -> (Boolean) value ? "TRUE" : "FALSE";
      case TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL -> format(type, value);
      case NULL, UNKNOWN, CHAR, VARCHAR, CLOB -> quote(text(value));
      case BINARY, VARBINARY, BLOB -> "X'" + hex(value) + "'";
      case DATE, TIME, TIMESTAMP, INTERVAL -> type.kind() + " " + quote(format(type, value));
      case REAL, DOUBLE, TIME_WITH_ZONE, TIMESTAMP_WITH_ZONE, UUID, JSON ->
          "CAST(" + quote(format(type, value)) + " AS " + TypeNames.format(type) + ")";
    };
  }

  /** Returns two hexadecimal digits for each byte of a binary value. */
  public static String hex(Object value) {
    requireLoadable(LargeObjects.byteLength(value) * 2);
    return HexFormat.of().formatHex(bytes(value));
  }

  private static String quote(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static int compareUuids(UUID left, UUID right) {
    int order = Long.compareUnsigned(left.getMostSignificantBits(), right.getMostSignificantBits());
    return order != 0
        ? order
        : Long.compareUnsigned(left.getLeastSignificantBits(), right.getLeastSignificantBits());
  }
}
