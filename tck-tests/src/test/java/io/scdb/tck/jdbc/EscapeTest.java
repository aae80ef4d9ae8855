package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EscapeTest {
  /** Pairs of a call and its value. */
  private static final String FUNCTIONS =
      """
      ABS(-2)=2; ACOS(1)=0; ASIN(0)=0; ATAN(0)=0; ATAN2(0, 1)=0; CEILING(1.2)=2; COS(0)=1;
      SIGN({fn COT(1)})=1; DEGREES({fn PI()})=180; EXP(0e0)=1; FLOOR(1.8)=1; LOG(1e0)=0;
      LOG10(1e2)=2; MOD(7, 4)=3; POWER(2e0, 3)=8; RADIANS(0)=0; FLOOR({fn RAND()})=0;
      ROUND(1.25, 1)=1.3; SIN(0)=0; SQRT(4e0)=2; TAN(0)=0; TRUNCATE(1.29, 1)=1.2;
      ASCII('A')=65; CHAR(65)=A; CHAR_LENGTH('é ')=2; CHARACTER_LENGTH('ab')=2;
      CONCAT('a', 'b')=ab; CONCAT('a', NULL)=null; LCASE('A')=a; UCASE('a')=A; LEFT('abc', 2)=ab;
      RIGHT('abc', 2)=bc; LENGTH('ab  ')=2; LOCATE('b', 'abab')=2; LOCATE('b', 'abab', 3)=4;
      LTRIM(' a')=a; RTRIM('a ')=a; OCTET_LENGTH('é')=2; POSITION('b' IN 'ab')=2; REPEAT('a', 2)=aa;
      REPLACE('ab', 'b', '}')=a}; ASCII({fn SPACE(1)})=32; SUBSTRING('abc', 2, 1)=b;
      LENGTH('é ', CHARACTERS)=1; SUBSTRING('abc', 2, 1, CHARACTERS)=b; DATABASE()=scdb;
      CONVERT('10:00+02', SQL_TIME_WITH_TIMEZONE)=10:00:00+02;
      CONVERT('2024-03-03 10:00Z', TIMESTAMP_WITH_TIMEZONE)=2024-03-03 10:00:00+00;
      IFNULL(NULL, 2)=2; USER()=ada; CONVERT('12', SQL_INTEGER)=12; CONVERT(12, CHAR)=12;
      DAYNAME({d '2024-03-03'})=Sunday; MONTHNAME({d '2024-03-03'})=March;
      DAYOFMONTH({d '2024-03-03'})=3; DAYOFWEEK({d '2024-03-03'})=1; DAYOFYEAR({d '2024-03-03'})=63;
      YEAR({d '2024-03-03'})=2024; QUARTER({d '2024-03-03'})=1; MONTH({d '2024-03-03'})=3;
      WEEK({d '2024-03-03'})=9; HOUR({t '10:20:30'})=10; MINUTE({t '10:20:30'})=20;
      SECOND({ts '2024-03-03 10:20:30.9'})=30; EXTRACT(DAY FROM {d '2024-03-03'})=3;
      TIMESTAMPADD(SQL_TSI_DAY, 1, {ts '2024-02-28 10:00:00'})=2024-02-29 10:00:00;
      TIMESTAMPDIFF(SQL_TSI_HOUR, {ts '2024-02-28 10:00:00'}, {ts '2024-02-29 10:00:00'})=24;
      SIGN({fn YEAR({fn CURDATE()})})=1; SIGN({fn YEAR({fn CURRENT_DATE})})=1;
      SIGN({fn YEAR({fn NOW()})})=1; SIGN({fn YEAR({fn CURRENT_TIMESTAMP()})})=1;
      SIGN(1 + {fn HOUR({fn CURTIME()})})=1; SIGN(1 + {fn HOUR({fn CURRENT_TIME()})})=1
      """;

  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:scdb:mem:escapes", "ada", "");
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  static Stream<String> calls() {
    return Arrays.stream(FUNCTIONS.split(";")).map(String::strip);
  }

  @ParameterizedTest
  @MethodSource("calls")
  void computesAFunction(String callAndValue) throws SQLException {
    String[] parts = callAndValue.split("=");
    assertThat(query("SELECT {fn " + parts[0] + "}")).containsExactly(parts[1]);
  }

  @Test
  void everyListedFunctionIsTried() throws SQLException {
    DatabaseMetaData facts = connection.getMetaData();
    String all =
        String.join(
            ",",
            facts.getNumericFunctions(),
            facts.getStringFunctions(),
            facts.getSystemFunctions(),
            facts.getTimeDateFunctions());
    assertThat(all.split(","))
        .allSatisfy(name -> assertThat(FUNCTIONS).containsPattern("\\b" + name + "[(}]"));
  }

  @Test
  void translatesJoinsLimitsAndLikeEscapes() throws SQLException {
    assertThat(
            query(
                """
                SELECT a.x, b.y FROM {oj (VALUES ('a%'), ('ab'), ('b%')) a (x)
                  LEFT JOIN (VALUES ('z')) b (y) ON a.x = b.y}
                WHERE a.x LIKE '_!%' {escape '!'} ORDER BY 1 {limit 1 offset 1}
                """))
        .containsExactly("b%|null");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"'it''s {d}'", "\"{d}\"", "-- {d}", "/* {d} */", "E'\\'{d}'", "/* /* */ {d} */"})
  void leavesQuotedBracesAlone(String sql) throws SQLException {
    assertThat(connection.nativeSQL(sql + "\n{d '2024-01-01'}"))
        .isEqualTo(sql + "\n DATE '2024-01-01' ");
  }

  @Test
  void aCarriageReturnEndsAComment() throws SQLException {
    assertThat(query("SELECT -- it's\r{fn ABS(-1)}")).containsExactly("1");
  }

  @Test
  void refusesWhatIsMalformed() {
    JdbcSuite.fails("42601", () -> query("SELECT {d '2024-01-01'"));
    JdbcSuite.fails("42601", () -> query("SELECT {fn abs(1}"));
    JdbcSuite.fails("42601", () -> query("SELECT {x 1}"));
    JdbcSuite.fails("0A001", () -> query("{? = call f()}"));
    JdbcSuite.fails("54001", () -> query("{oj ".repeat(100_000)));
  }

  private List<String> query(String sql) throws SQLException {
    return JdbcSuite.lines(connection.createStatement().executeQuery(sql));
  }
}
