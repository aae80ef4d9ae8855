package io.scdb.sql.system;

import io.scdb.sql.type.SqlType;
import io.scdb.sql.type.TypeKind;
import io.scdb.sql.type.TypeNames;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How information_schema describes a type. Null stands for "does not apply" or "unlimited". */
final class DataTypes {
  private static final int BYTES_PER_CHARACTER = 4;

  private DataTypes() {}

  static String name(SqlType type) {
    boolean unlimited = type.precision() == SqlType.UNLIMITED;
    return switch (type.kind()) {
      case DECIMAL -> "numeric";
      case DOUBLE -> "double precision";
      case CHAR -> "character";
      case VARCHAR -> unlimited ? "text" : "character varying";
      case VARBINARY -> unlimited ? "bytea" : "binary varying";
      case JSON -> TypeNames.shortName(type);
      case TIME -> "time without time zone";
      case TIME_WITH_ZONE -> "time with time zone";
      case TIMESTAMP -> "timestamp without time zone";
      case TIMESTAMP_WITH_ZONE -> "timestamp with time zone";
      default -> type.kind().name().toLowerCase(Locale.ROOT);
    };
  }

  static @Nullable Integer length(SqlType type) {
    return type.isText() || type.isBinary() ? limit(type.precision()) : null;
  }

  static @Nullable Integer octetLength(SqlType type) {
    Integer length = length(type);
    if (length == null || type.isBinary()) {
      return length;
    }
    return (int) Math.min(Integer.MAX_VALUE, (long) length * BYTES_PER_CHARACTER);
  }

  static @Nullable Integer precision(SqlType type) {
    return switch (type.kind()) {
      case TINYINT -> Byte.SIZE;
      case SMALLINT -> Short.SIZE;
      case INTEGER -> Integer.SIZE;
      case BIGINT -> Long.SIZE;
      case REAL -> 24;
      case DOUBLE -> 53;
      case DECIMAL -> limit(type.precision());
      default -> null;
    };
  }

  static @Nullable Integer radix(SqlType type) {
    if (type.kind() == TypeKind.DECIMAL) {
      return 10;
    }
    return precision(type) == null ? null : 2;
  }

  static @Nullable Integer scale(SqlType type) {
    if (type.isInteger()) {
      return 0;
    }
    return type.kind() == TypeKind.DECIMAL ? limit(type.scale()) : null;
  }

  static @Nullable Integer fractionDigits(SqlType type) {
    return switch (type.kind()) {
      case DATE -> 0;
      case TIME, TIME_WITH_ZONE, TIMESTAMP, TIMESTAMP_WITH_ZONE -> type.precision();
      default -> null;
    };
  }

  private static @Nullable Integer limit(int limit) {
    return limit == SqlType.UNLIMITED ? null : limit;
  }
}
