package io.scdb.jdbc.internal.result;

import io.scdb.jdbc.internal.convert.Contents;
import io.scdb.jdbc.internal.convert.Getters;
import io.scdb.jdbc.internal.convert.LegacyDates;
import io.scdb.jdbc.internal.convert.Numbers;
import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.SessionGate;
import io.scdb.jdbc.internal.lob.Streams;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.SqlType;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The getters of a result set that take a column's index. */
public abstract class ColumnGetters extends LabelGetters {
  final SessionGate gate;
  final Cursor cursor;
  private final ScdbResultSetMetaData metaData;
  private final int maximumFieldSize;
  private boolean wasNull;

  ColumnGetters(
      SessionGate gate, Cursor cursor, ScdbResultSetMetaData metaData, int maximumFieldSize) {
    this.gate = gate;
    this.cursor = cursor;
    this.metaData = metaData;
    this.maximumFieldSize = maximumFieldSize;
  }

  private interface Getter<T> {
    T get(Object value, SqlType type) throws SQLException;
  }

  abstract void checkOpen() throws SQLException;

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    return metaData;
  }

  @Override
  public int findColumn(String label) throws SQLException {
    checkOpen();
    return metaData.find(label);
  }

  @Override
  public boolean wasNull() throws SQLException {
    checkOpen();
    return wasNull;
  }

  @Override
  public long getLong(int column) throws SQLException {
    if (!readableType(column).isInteger()) {
      Long number = get(column, (value, type) -> Numbers.toLong(value));
      return number == null ? 0 : number;
    }
    long number = cursor.getLong(column - 1);
    wasNull = number == 0 && cursor.isNull(column - 1);
    return number;
  }

  @Override
  public int getInt(int column) throws SQLException {
    long number = getLong(column);
    return number == (int) number ? (int) number : orElse(getObject(column, Integer.class), 0);
  }

  @Override
  public short getShort(int column) throws SQLException {
    return orElse(getObject(column, Short.class), (short) 0);
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return orElse(getObject(column, Byte.class), (byte) 0);
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    return orElse(get(column, (value, type) -> Numbers.toBoolean(value)), false);
  }

  @Override
  public double getDouble(int column) throws SQLException {
    return orElse(get(column, (value, type) -> Numbers.toDouble(value)), 0.0);
  }

  @Override
  public float getFloat(int column) throws SQLException {
    return orElse(get(column, (value, type) -> Numbers.toFloat(value)), 0.0f);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
    return get(column, Getters::toDecimal);
  }

  @Deprecated
  @Override
  public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
    return get(column, (value, type) -> Numbers.withScale(Getters.toDecimal(value, type), scale));
  }

  @Override
  public @Nullable String getString(int column) throws SQLException {
    SqlType type = readableType(column);
    try {
      Object value = value(column, type);
      return value == null ? null : Contents.toText(value, type);
    } catch (RuntimeException | IOException e) {
      throw Errors.translate(e);
    }
  }

  @Override
  public @Nullable String getNString(int column) throws SQLException {
    return getString(column);
  }

  @Override
  public byte @Nullable [] getBytes(int column) throws SQLException {
    return get(column, (value, type) -> Contents.toOwnBytes(value));
  }

  @Override
  public @Nullable Date getDate(int column) throws SQLException {
    return getDate(column, null);
  }

  @Override
  public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
    return get(column, (value, type) -> LegacyDates.toDate(value, calendar));
  }

  @Override
  public @Nullable Time getTime(int column) throws SQLException {
    return getTime(column, null);
  }

  @Override
  public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
    return get(column, (value, type) -> LegacyDates.toTime(value, calendar));
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column) throws SQLException {
    return getTimestamp(column, null);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar)
      throws SQLException {
    return get(column, (value, type) -> LegacyDates.toTimestamp(value, calendar));
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    SqlType type = readableType(column);
    try {
      Object value = value(column, type);
      return value == null ? null : Getters.toDefault(value, type, gate);
    } catch (RuntimeException | IOException e) {
      throw Errors.translate(e);
    }
  }

  @Override
  public @Nullable Object getObject(int column, @Nullable Map<String, Class<?>> map)
      throws SQLException {
    if (map != null && !map.isEmpty()) {
      throw Errors.notSupported("type maps");
    }
    return getObject(column);
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> target) throws SQLException {
    Errors.required(target, "the class");
    return get(column, (value, type) -> Getters.to(target, value, type, gate));
  }

  @Override
  public @Nullable InputStream getBinaryStream(int column) throws SQLException {
    return get(column, (value, type) -> Getters.toBinaryStream(value, gate));
  }

  @Override
  public @Nullable InputStream getAsciiStream(int column) throws SQLException {
    return get(
        column,
        (value, type) ->
            Contents.isBinary(value)
                ? Getters.toBinaryStream(value, gate)
                : Streams.ascii(Getters.toReader(value, type, gate)));
  }

  @Override
  public @Nullable Reader getCharacterStream(int column) throws SQLException {
    return get(column, (value, type) -> Getters.toReader(value, type, gate));
  }

  @Override
  public @Nullable Reader getNCharacterStream(int column) throws SQLException {
    return getCharacterStream(column);
  }

  @Override
  public @Nullable Blob getBlob(int column) throws SQLException {
    return getObject(column, Blob.class);
  }

  @Override
  public @Nullable Clob getClob(int column) throws SQLException {
    return getNClob(column);
  }

  @Override
  public @Nullable NClob getNClob(int column) throws SQLException {
    return getObject(column, NClob.class);
  }

  @Override
  public @Nullable URL getURL(int column) throws SQLException {
    return getObject(column, URL.class);
  }

  @Deprecated
  @Override
  public InputStream getUnicodeStream(int column) throws SQLException {
    throw Errors.notSupported("getUnicodeStream; use getCharacterStream");
  }

  @Override
  public Array getArray(int column) throws SQLException {
    throw Errors.notSupported("ARRAY values");
  }

  @Override
  public Ref getRef(int column) throws SQLException {
    throw Errors.notSupported("REF values");
  }

  @Override
  public RowId getRowId(int column) throws SQLException {
    throw Errors.notSupported("ROWID values");
  }

  @Override
  public SQLXML getSQLXML(int column) throws SQLException {
    throw Errors.notSupported("XML values");
  }

  private <T> @Nullable T get(int column, Getter<T> getter) throws SQLException {
    SqlType type = readableType(column);
    try {
      Object value = value(column, type);
      return value == null ? null : getter.get(value, type);
    } catch (RuntimeException | IOException e) {
      throw Errors.translate(e);
    }
  }

  private @Nullable Object value(int column, SqlType type) throws IOException {
    Object value = cursor.get(column - 1);
    wasNull = value == null;
    return maximumFieldSize > 0 && value != null
        ? Getters.limit(value, type, maximumFieldSize)
        : value;
  }

  private SqlType readableType(int column) throws SQLException {
    checkOpen();
    if (!cursor.isOnRow()) {
      throw Errors.of(
          SqlState.INVALID_CURSOR_STATE,
          "the result set is not on a row; call next() and check what it returns");
    }
    return metaData.type(column);
  }

  private static <T> T orElse(@Nullable T value, T zero) {
    return value == null ? zero : value;
  }
}
