package io.scdb.sql.type;

/**
 * A type. Nullability is not part of it.
 *
 * @param precision digits of a decimal, length of a text or binary, or fraction digits of a time;
 *     {@link #UNLIMITED} for TEXT, BYTEA, a bare DECIMAL and the kinds that have none
 * @param scale of a decimal; {@link #UNLIMITED} where each value keeps its own, and for other kinds
 */
public record SqlType(TypeKind kind, int precision, int scale) {
  public static final int UNLIMITED = -1;

  /** The most digits of a decimal that is held in a long. */
  public static final int COMPACT_DIGITS = 18;

  /** The most fraction digits of a time. */
  public static final int NANOSECOND_DIGITS = 9;

  /** The longest CHAR or BINARY. */
  static final int MAXIMUM_PADDED_LENGTH = 10_485_760;

  public static final SqlType NULL = of(TypeKind.NULL);
  public static final SqlType UNKNOWN = of(TypeKind.UNKNOWN);
  public static final SqlType BOOLEAN = of(TypeKind.BOOLEAN);
  public static final SqlType TINYINT = of(TypeKind.TINYINT);
  public static final SqlType SMALLINT = of(TypeKind.SMALLINT);
  public static final SqlType INTEGER = of(TypeKind.INTEGER);
  public static final SqlType BIGINT = of(TypeKind.BIGINT);
  public static final SqlType NUMERIC = of(TypeKind.DECIMAL);
  public static final SqlType REAL = of(TypeKind.REAL);
  public static final SqlType DOUBLE = of(TypeKind.DOUBLE);
  public static final SqlType TEXT = of(TypeKind.VARCHAR);
  public static final SqlType CLOB = of(TypeKind.CLOB);
  public static final SqlType BYTEA = of(TypeKind.VARBINARY);
  public static final SqlType BLOB = of(TypeKind.BLOB);
  public static final SqlType DATE = of(TypeKind.DATE);
  public static final SqlType TIME = of(TypeKind.TIME, 6);
  public static final SqlType TIME_WITH_ZONE = of(TypeKind.TIME_WITH_ZONE, 6);
  public static final SqlType TIMESTAMP = of(TypeKind.TIMESTAMP, 6);
  public static final SqlType TIMESTAMP_WITH_ZONE = of(TypeKind.TIMESTAMP_WITH_ZONE, 6);
  public static final SqlType INTERVAL = of(TypeKind.INTERVAL);
  public static final SqlType UUID = of(TypeKind.UUID);
  public static final SqlType JSON = of(TypeKind.JSON);

  /**
   * JSON in the one form that {@link JsonValue#normalized} gives, so that it compares by content.
   */
  public static final SqlType JSONB = of(TypeKind.JSON, 0);

  public static SqlType of(TypeKind kind) {
    return of(kind, UNLIMITED);
  }

  public static SqlType of(TypeKind kind, int precision) {
    return new SqlType(kind, precision, UNLIMITED);
  }

  public static SqlType decimal(int precision, int scale) {
    return new SqlType(TypeKind.DECIMAL, precision, scale);
  }

  public Representation representation() {
    return switch (kind) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, DATE, TIME -> Representation.LONG;
      case REAL, DOUBLE -> Representation.DOUBLE;
      case DECIMAL ->
          precision != UNLIMITED && precision <= COMPACT_DIGITS
              ? Representation.LONG
              : Representation.OBJECT;
      default -> Representation.OBJECT;
    };
  }

  public boolean isJsonb() {
    return kind == TypeKind.JSON && equals(JSONB);
  }

  public boolean isInteger() {
    return kind == TypeKind.INTEGER
        || kind == TypeKind.BIGINT
        || kind == TypeKind.SMALLINT
        || kind == TypeKind.TINYINT;
  }

  public boolean isFloating() {
    return kind == TypeKind.DOUBLE || kind == TypeKind.REAL;
  }

  public boolean isNumeric() {
    return isInteger() || kind == TypeKind.DECIMAL || isFloating();
  }

  /** Whether this is a DECIMAL with a declared precision and scale. */
  public boolean hasFixedScale() {
    return scale != UNLIMITED;
  }

  /** The digits before the point of a decimal with a fixed scale. */
  public int integerDigits() {
    return precision - scale;
  }

  /** Whether this is NULL or UNKNOWN, which take the type that their context needs. */
  public boolean isUntyped() {
    return kind == TypeKind.UNKNOWN || kind == TypeKind.NULL;
  }

  /** Whether this is TIME, with or without a time zone. */
  public boolean isTime() {
    return kind == TypeKind.TIME || kind == TypeKind.TIME_WITH_ZONE;
  }

  /** Whether this is TIMESTAMP, with or without a time zone. */
  public boolean isTimestamp() {
    return kind == TypeKind.TIMESTAMP || kind == TypeKind.TIMESTAMP_WITH_ZONE;
  }

  public boolean hasDate() {
    return kind == TypeKind.DATE || isTimestamp();
  }

  /** Whether this is a date, a time, a timestamp or an interval. */
  public boolean isTemporal() {
    return hasDate() || isTime() || kind == TypeKind.INTERVAL;
  }

  /** Whether values are held as text: those of the text kinds, JSON and UNKNOWN. */
  public boolean isTextual() {
    return isText() || kind == TypeKind.JSON || kind == TypeKind.UNKNOWN;
  }

  public boolean isText() {
    return kind == TypeKind.VARCHAR || kind == TypeKind.CHAR || kind == TypeKind.CLOB;
  }

  public boolean isBinary() {
    return kind == TypeKind.VARBINARY || kind == TypeKind.BINARY || kind == TypeKind.BLOB;
  }
}
