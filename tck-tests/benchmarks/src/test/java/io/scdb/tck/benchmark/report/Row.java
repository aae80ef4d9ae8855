package io.scdb.tck.benchmark.report;

import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.workload.Tier;
import java.util.List;

/**
 * How a workload appears in the report.
 *
 * @param workload as in {@link Score}
 * @param scale the units in one operation
 * @param durability that of the workload's database
 */
record Row(String workload, String title, String unit, double scale, Durability durability) {
  static final Row FILE_WRITE =
      megabytes("Tiers.write FILE", "Write 10 MB values (file)", Tier.FILE);
  static final Row PLAIN_FILE = megabytes("Tiers.writePlainFile", "Plain file", Tier.FILE);

  static final List<Row> ENGINES =
      List.of(
          new Row("Inserts.batch", "Batch insert", "rows/s", 1, Durability.FORCED),
          queries("Queries.lookUp", "Key look-up"),
          queries("Queries.lookUpPreparedEachTime", "Look-up, prepared each time"),
          queries("Queries.lookUpWithLiteral", "Look-up with a literal"),
          queries("Queries.indexJoin", "Index join, top 5"),
          queries("Queries.page", "Page of 50 rows"),
          queries("Queries.groupedScan", "Grouped scan"),
          queries("Queries.reportingJoin", "Reporting join"),
          commits("Commits.oneWriter UNFORCED", "Unforced commits, 1 writer", Durability.UNFORCED),
          commits(
              "Commits.eightWriters UNFORCED", "Unforced commits, 8 writers", Durability.UNFORCED),
          commits("Commits.oneWriter FORCED", "Forced commits, 1 writer", Durability.FORCED),
          commits("Commits.eightWriters FORCED", "Forced commits, 8 writers", Durability.FORCED),
          commits("Hibernate.mix", "Hibernate, unforced", Durability.UNFORCED),
          megabytes("Tiers.write INLINE", "Write 1 KB values (inline)", Tier.INLINE),
          megabytes("Tiers.write OVERFLOW", "Write 100 KB values (overflow)", Tier.OVERFLOW),
          FILE_WRITE,
          megabytes("Tiers.read INLINE", "Read 1 KB values (inline)", Tier.INLINE),
          megabytes("Tiers.read OVERFLOW", "Read 100 KB values (overflow)", Tier.OVERFLOW),
          megabytes("Tiers.read FILE", "Read 10 MB values (file)", Tier.FILE),
          new Row("Start.firstRow", "A new JVM reads one row", "runs/s", 1, Durability.FORCED));

  static final List<Row> CODECS =
      List.of(
          megabytes("Codecs.write", "Write 10 MB of JSON", Tier.FILE),
          megabytes("Codecs.read", "Read 10 MB of JSON", Tier.FILE),
          new Row("storedShare", "Size on disk", "%", 100, Durability.FORCED));

  static final List<Row> ENCRYPTION =
      List.of(
          queries("Encryption.lookUp HIT", "Key look-up, cached"),
          queries("Encryption.groupedScan HIT", "Grouped scan, cached"),
          commits("Encryption.commit", "Unforced commits", Durability.UNFORCED),
          queries("Encryption.lookUp MISS", "Key look-up, missing the cache"),
          queries("Encryption.groupedScan MISS", "Grouped scan, missing the cache"));

  private static Row queries(String workload, String title) {
    return new Row(workload, title, "queries/s", 1, Durability.FORCED);
  }

  private static Row commits(String workload, String title, Durability durability) {
    return new Row(workload, title, "transactions/s", 1, durability);
  }

  private static Row megabytes(String workload, String title, Tier tier) {
    return new Row(workload, title, "MB/s", tier.bytes() / 1e6, Durability.FORCED);
  }
}
