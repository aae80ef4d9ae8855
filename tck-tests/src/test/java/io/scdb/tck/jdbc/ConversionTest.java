package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ConversionTest extends JdbcSuite {
  @Test
  void eachClassComesBackUnchanged() throws Exception {
    List<Map.Entry<String, Object>> samples =
        List.of(
            Map.entry("BOOLEAN", true),
            Map.entry("TINYINT", Byte.MIN_VALUE),
            Map.entry("SMALLINT", Short.MAX_VALUE),
            Map.entry("INTEGER", Integer.MIN_VALUE),
            Map.entry("BIGINT", Long.MAX_VALUE),
            Map.entry("NUMERIC(40)", BigInteger.TWO.pow(100)),
            Map.entry("NUMERIC(30,5)", new BigDecimal("-1234567890123456789012345.00100")),
            Map.entry("REAL", 0.1f),
            Map.entry("DOUBLE PRECISION", Double.NEGATIVE_INFINITY),
            Map.entry("VARCHAR(9)", "日本 🚀 ' "),
            Map.entry("TEXT", URI.create("file:/a").toURL()),
            Map.entry("VARBINARY(2)", new byte[] {0, -1}),
            Map.entry("UUID", UUID.randomUUID()),
            Map.entry("JSON", "{\"a\": [1]}"),
            Map.entry("DATE", LocalDate.of(1582, 10, 10)),
            Map.entry("DATE", Date.valueOf("1500-03-01")),
            Map.entry("TIME(9)", LocalTime.MAX),
            Map.entry("TIME", Time.valueOf("23:59:58")),
            Map.entry("TIME WITH TIME ZONE", OffsetTime.parse("01:02:03+05:45")),
            Map.entry("TIMESTAMP(9)", LocalDateTime.parse("0001-01-01T00:00:00.000000001")),
            Map.entry("TIMESTAMP", Timestamp.valueOf("1969-12-31 23:59:59.999999")),
            Map.entry("TIMESTAMP", new java.util.Date(-1)),
            Map.entry("TIMESTAMP WITH TIME ZONE", Instant.parse("2024-10-27T00:30:00Z")),
            Map.entry("TIMESTAMP WITH TIME ZONE", OffsetDateTime.parse("2024-10-27T00:30Z")),
            Map.entry("INTERVAL", Duration.parse("PT49H0.5S")),
            Map.entry("INTERVAL", Period.of(1, 2, 3)));
    for (Map.Entry<String, Object> sample : samples) {
      Object value = sample.getValue();
      run("CREATE TABLE v (x " + sample.getKey() + ")");
      prepare("INSERT INTO v VALUES (?)", value).execute();
      try (ResultSet row = firstRow("SELECT x FROM v")) {
        assertThat((Object) row.getObject(1, value.getClass()))
            .as(sample.getKey())
            .isEqualTo(value);
        assertThat(row.getObject(1))
            .isInstanceOf(Class.forName(row.getMetaData().getColumnClassName(1)));
      }
      run("DROP TABLE v");
    }
  }

  @Test
  void convertsBetweenNumbersTextAndBooleans() throws SQLException {
    ResultSet row = firstRow("SELECT ' 12 ', -1.9, TRUE, CAST(0.1 AS REAL), 'true', 0, 1e10");
    assertThat(row.getByte(1)).isEqualTo((byte) 12);
    assertThat(row.getDouble(1)).isEqualTo(12);
    assertThat(row.getInt(2)).isEqualTo(-1);
    assertThat(row.getString(2)).isEqualTo("-1.9");
    assertThat(row.getLong(3)).isEqualTo(1);
    assertThat(row.getBigDecimal(4)).isEqualTo("0.1");
    assertThat(row.getBoolean(5)).isTrue();
    assertThat(row.getBoolean(6)).isFalse();
    assertThat(row.wasNull()).isFalse();
    assertThat(row.getObject(7, long.class)).isEqualTo(10_000_000_000L);
  }

  @Test
  void refusesWhatDoesNotFit() throws SQLException {
    ResultSet row =
        firstRow(
            "SELECT 128, 9223372036854775808, ?, ?, 'x', DATE '2024-01-01'", 1e300, Double.NaN);
    fails("22003", () -> row.getByte(1));
    fails("22003", () -> row.getLong(2));
    fails("22003", () -> row.getFloat(3));
    fails("22003", () -> row.getInt(4));
    fails("22P02", () -> row.getInt(5));
    fails("22000", () -> row.getInt(6));
    fails("22000", () -> row.getTime(6));
    fails("22000", () -> row.getObject(1, Thread.class));
    fails("0A001", () -> prepare("SELECT ?", new Object()));
  }

  @Test
  void readsNullThroughEveryGetter() throws Exception {
    ResultSet row = firstRow("SELECT CAST(NULL AS INTEGER), 1");
    for (String type :
        "Boolean Byte Short Int Long Float Double BigDecimal String Bytes Date Time Timestamp Object Blob Clob BinaryStream AsciiStream CharacterStream"
            .split(" ")) {
      row.getInt(2);
      Object value = ResultSet.class.getMethod("get" + type, int.class).invoke(row, 1);
      assertThat(String.valueOf(value)).as(type).isIn("null", "false", "0", "0.0");
      assertThat(row.wasNull()).as(type).isTrue();
    }
  }

  @Test
  void bindsAsTheTypeThatIsAskedFor() throws SQLException {
    PreparedStatement statement = prepare("SELECT ?, ?, ?, ?, ?");
    statement.setObject(1, "12", Types.INTEGER);
    statement.setObject(2, 1.255, JDBCType.DECIMAL, 2);
    statement.setObject(3, 7, Types.VARCHAR);
    statement.setObject(4, Timestamp.valueOf("2024-01-02 03:04:05"), Types.DATE);
    statement.setObject(5, 1, Types.BIT);
    ResultSet row = statement.executeQuery();
    row.next();
    assertThat(
            List.of(
                row.getObject(1),
                row.getObject(2),
                row.getObject(3),
                row.getObject(4),
                row.getObject(5)))
        .containsExactly(12, new BigDecimal("1.26"), "7", Date.valueOf("2024-01-02"), true);
    fails("22003", () -> statement.setObject(1, 70_000, Types.SMALLINT));
  }

  @Test
  void bytesThatItReturnsAreTheCallersOwn() throws SQLException {
    firstRow("SELECT X'01'").getBytes(1)[0] = 9;
    assertThat(firstRow("SELECT X'01'").getBytes(1)).containsExactly(1);
  }
}
