package io.scdb.tck.benchmark.database;

import java.nio.file.Path;
import java.util.Map;

/**
 * The engines, and the settings that make them comparable. Each keeps its tables on disk, behind a
 * cache that holds all the rows of a workload. The module's README gives the reasons.
 */
public enum Engine {
  SCDB("scdb"),
  H2("H2"),
  HSQLDB("HSQLDB"),
  SQLITE("SQLite");

  private static final int CACHE_KILOBYTES = 256 * 1024;

  private final String title;

  Engine(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** False where the engine has no such level, and runs with a weaker promise. */
  public boolean matches(Durability durability) {
    return this != HSQLDB || durability == Durability.FORCED;
  }

  public String url(Path folder) {
    String prefix =
        switch (this) {
          case SCDB -> "jdbc:scdb:";
          case H2 -> "jdbc:h2:file:";
          case HSQLDB -> "jdbc:hsqldb:file:";
          case SQLITE -> "jdbc:sqlite:";
        };
    return prefix + folder.toAbsolutePath().resolve("data");
  }

  Map<String, String> settings(Durability durability) {
    boolean forced = durability == Durability.FORCED;
    return switch (this) {
      case SCDB -> Map.of("sync", forced ? "full" : "normal", "cacheSize", CACHE_KILOBYTES + "KB");
      // No setting makes H2 force a commit: Database.commit does that.
      case H2 -> Map.of("WRITE_DELAY", "0", "CACHE_SIZE", Integer.toString(CACHE_KILOBYTES));
      case HSQLDB ->
          Map.of(
              "user", "SA",
              "hsqldb.write_delay", Boolean.toString(!forced),
              "hsqldb.default_table_type", "cached",
              "hsqldb.tx", "mvcc",
              "hsqldb.cache_rows", "1000000",
              "hsqldb.cache_size", Integer.toString(CACHE_KILOBYTES));
      case SQLITE ->
          Map.of(
              "journal_mode",
              "WAL",
              "synchronous",
              forced ? "FULL" : "NORMAL",
              "cache_size",
              Integer.toString(-CACHE_KILOBYTES),
              // Else the driver runs a query after each INSERT, in case the key is asked for.
              "jdbc.get_generated_keys",
              "false");
    };
  }
}
