package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ResultSetTest extends JdbcSuite {
  @Test
  void knowsItsPlaceGoingForwards() throws SQLException {
    createNumbers(2);
    ResultSet rows = prepare("SELECT id, 'row ' || id FROM t ORDER BY id").executeQuery();
    assertThat(rows.isBeforeFirst()).isTrue();
    fails("24000", () -> rows.getInt(1));
    for (int id = 1; id <= 2; id++) {
      assertThat(rows.next()).isTrue();
      assertThat(rows.isFirst()).isEqualTo(id == 1);
      assertThat(rows.isLast()).isEqualTo(id == 2);
      assertThat(List.of(rows.getRow(), rows.getInt(1), rows.getString(2)))
          .containsExactly(id, id, "row " + id);
    }
    fails("24000", rows::previous);
    fails("07009", () -> rows.getInt(3));
    assertThat(rows.next()).isFalse();
    assertThat(rows.next()).isFalse();
    assertThat(rows.isAfterLast()).isTrue();
    assertThat(prepare("SELECT 1 FROM t WHERE id = 0").executeQuery().isBeforeFirst()).isFalse();
  }

  @Test
  void aFailureIsNeverTakenForTheEnd() throws SQLException {
    createNumbers(3);
    ResultSet rows = firstRow("SELECT 1 / (2 - id) FROM t");
    fails("22012", rows::next);
    fails("22012", rows::next);
  }

  @Test
  void scrollsOverMoreRowsThanItKeepsInMemory() throws SQLException {
    int count = 3000;
    createNumbers(count);
    ResultSet rows = scroll("SELECT id, repeat('é', 500) || id FROM t ORDER BY id");
    connect().createStatement().execute("DELETE FROM t");
    assertThat(rows.last()).isTrue();
    assertThat(rows.getRow()).isEqualTo(count);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      int id = 1 + random.nextInt(count);
      assertThat(rows.absolute(random.nextBoolean() ? id : id - count - 1)).isTrue();
      assertThat(rows.getString(2)).isEqualTo("é".repeat(500) + id);
    }
    assertThat(rows.relative(count)).isFalse();
    assertThat(rows.isAfterLast()).isTrue();
    assertThat(rows.previous()).isTrue();
    assertThat(rows.isLast()).isTrue();
    assertThat(rows.absolute(-count - 1)).isFalse();
    assertThat(rows.isBeforeFirst()).isTrue();
    assertThat(rows.next()).isTrue();
    assertThat(rows.getInt(1)).isEqualTo(1);
  }

  @Test
  void scrollingKeepsEveryType() throws SQLException {
    String sql =
        """
        SELECT NULL, TRUE, 1.50, CAST(0.1 AS REAL), X'00FF', DATE '1500-03-01', TIME '01:02:03.456789',
          CAST('01:02:03+05:30' AS TIME WITH TIME ZONE), TIMESTAMP '2024-01-02 03:04:05.678901',
          CAST('2024-01-02 03:04:05+02' AS TIMESTAMP WITH TIME ZONE), CAST('1 year 2 days 00:00:03' AS INTERVAL),
          CAST('123e4567-e89b-12d3-a456-426614174000' AS UUID), CAST('{"a": 1}' AS JSON)
        """;
    assertThat(lines(scroll(sql))).isEqualTo(query(sql));
    ResultSet empty = scroll("SELECT 1 WHERE FALSE");
    assertThat(List.of(empty.isBeforeFirst(), empty.last(), empty.isAfterLast()))
        .containsOnly(false);
  }

  @Test
  void staysOpenOverACommitAndARollback() throws SQLException {
    createNumbers(3);
    connection.setAutoCommit(false);
    run("INSERT INTO t VALUES (4, 40)");
    ResultSet rows = firstRow("SELECT id FROM t ORDER BY id");
    run("DELETE FROM t");
    connection.commit();
    run("INSERT INTO t VALUES (5, 50), (6, 60)");
    ResultSet undone = firstRow("SELECT id FROM t ORDER BY id");
    connection.rollback();
    assertThat(lines(undone)).containsExactly("6");
    assertThat(lines(rows)).containsExactly("2", "3", "4");
  }

  @Test
  void findsColumnsByLabelInAnyCase() throws SQLException {
    createNumbers(1);
    ResultSet rows = firstRow("SELECT n AS Total, id, 5 AS ID FROM t");
    assertThat(rows.getInt("TOTAL")).isEqualTo(10);
    assertThat(rows.getInt("ID")).isEqualTo(1);
    assertThat(rows.findColumn("t.n")).isEqualTo(1);
    assertThat(fails("42703", () -> rows.getInt("absent")).getMessage()).contains("Total");
  }

  @Test
  void describesItsColumnsWithoutRunning() throws SQLException {
    run(
        "CREATE SCHEMA shop",
        "CREATE TABLE shop.Items (Id INTEGER GENERATED ALWAYS AS IDENTITY, price DECIMAL(9,2))");
    ResultSetMetaData columns =
        prepare("SELECT id, i.price AS cost, 1 / 0 AS x FROM shop.items i WHERE id = ?")
            .getMetaData();
    assertThat(
            List.of(
                columns.getSchemaName(2),
                columns.getTableName(2),
                columns.getColumnName(2),
                columns.getColumnLabel(2)))
        .containsExactly("shop", "Items", "price", "cost");
    assertThat(List.of(columns.getColumnType(2), columns.getPrecision(2), columns.getScale(2)))
        .containsExactly(Types.NUMERIC, 9, 2);
    assertThat(columns.isAutoIncrement(1)).isTrue();
    assertThat(columns.isNullable(1)).isEqualTo(ResultSetMetaData.columnNoNulls);
    assertThat(columns.isWritable(2)).isTrue();
    assertThat(columns.isReadOnly(3)).isTrue();
    assertThat(prepare("DELETE FROM shop.items").getMetaData()).isNull();
  }

  @Test
  void givesTheClosestKindWithAWarning() throws SQLException {
    ResultSet rows =
        connection
            .createStatement(ResultSet.TYPE_SCROLL_SENSITIVE, ResultSet.CONCUR_UPDATABLE)
            .executeQuery("SELECT 1");
    assertThat(rows.getType()).isEqualTo(ResultSet.TYPE_SCROLL_INSENSITIVE);
    assertThat(rows.getConcurrency()).isEqualTo(ResultSet.CONCUR_READ_ONLY);
    assertThat(connection.getWarnings().getMessage()).contains("read-only");
    fails("0A001", () -> rows.updateInt(1, 2));
  }

  private ResultSet scroll(String sql) throws SQLException {
    return connection
        .createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)
        .executeQuery(sql);
  }
}
