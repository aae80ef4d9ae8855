package io.scdb.examples.spark;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SalesByRegionTest {
  private static final String TOTALS =
      """
      SELECT concat_ws(',', region, count(*), sum(amount), max(sold_on))
      FROM sale GROUP BY region ORDER BY region""";

  @TempDir Path folder;

  @Test
  void twoExecutorsGetTheTotalsThatScdbGets() throws Exception {
    Path database = folder.resolve("shop.scdb");
    List<String> expected = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection("jdbc:scdb:" + database);
        Statement statement = connection.createStatement()) {
      statement.execute(
          """
          CREATE TABLE sale (id BIGINT PRIMARY KEY, region TEXT, amount DECIMAL(10,2), sold_on DATE);
          INSERT INTO sale
          SELECT n, 'region ' || n % 7, n % 9973 * 0.01, DATE '2020-01-01' + CAST(n / 99 AS INT)
          FROM generate_series(1, 100000) s (n)""");
      for (ResultSet rows = statement.executeQuery(TOTALS); rows.next(); ) {
        expected.add(rows.getString(1));
      }
    }
    // A closed database without large values is one file, so a copy of it is a backup.
    Path backup = Files.copy(database, folder.resolve("backup.scdb"));

    try (SparkSession spark =
        SparkSession.builder()
            .master("local-cluster[2,1,1024]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
            // Else the first executor may finish before the second has started.
            .config("spark.cores.max", 2)
            .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
            .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "300s")
            .getOrCreate()) {
      Dataset<Row> sales = SalesByRegion.sales(spark, backup, 8);
      assertThat(SalesByRegion.totals(sales).collectAsList())
          .extracting(row -> row.mkString(","))
          .hasSize(7)
          .isEqualTo(expected);
      String executor = "reflect('org.apache.spark.util.Utils', 'getProcessName')";
      assertThat(sales.select(expr(executor)).distinct().count()).isEqualTo(2);
    }
    assertThat(backup).hasSameBinaryContentAs(database);
  }
}
