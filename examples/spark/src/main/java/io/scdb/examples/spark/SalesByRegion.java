package io.scdb.examples.spark;

import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.sum;

import java.nio.file.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Adds up the table {@code sale (id, region, amount, sold_on)} of a backup on Spark. Any number of
 * processes may open a database read-only, so each executor reads its own ranges of the key. The
 * backup must have the same path on every machine.
 */
public final class SalesByRegion {
  private SalesByRegion() {}

  public static Dataset<Row> sales(SparkSession spark, Path backup, int partitions) {
    Row bounds =
        reader(spark, backup)
            .option("query", "SELECT min(id) AS low, max(id) AS high FROM sale")
            .load()
            .na()
            .fill(0)
            .first();
    return reader(spark, backup)
        .option("dbtable", "sale")
        .option("partitionColumn", "id")
        .option("lowerBound", bounds.getLong(0))
        .option("upperBound", bounds.getLong(1))
        .option("numPartitions", partitions)
        .load();
  }

  public static Dataset<Row> totals(Dataset<Row> sales) {
    return sales.groupBy("region").agg(count("*"), sum("amount"), max("sold_on")).orderBy("region");
  }

  private static DataFrameReader reader(SparkSession spark, Path backup) {
    return spark
        .read()
        .format("jdbc")
        .option("driver", "io.scdb.jdbc.ScdbDriver")
        .option("url", "jdbc:scdb:" + backup.toAbsolutePath() + "?readOnly=true");
  }
}
