package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Database;
import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** scdb with and without encryption. */
@Warmup(iterations = 12, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Encryption {
  /** Whether the table fits scdb's cache. The operating system's cache holds it either way. */
  public enum Cache {
    HIT,
    MISS
  }

  /** A filled database, and a reader of it. */
  @State(Scope.Benchmark)
  public static class Reading {
    @Param({"false", "true"})
    public boolean encrypt;

    @Param public Cache cache;

    private Database database;
    private Reader reader;

    @Setup
    public void open(BenchmarkParams trial) throws IOException, SQLException {
      Map<String, String> options = options(encrypt);
      Path folder =
          BikeShare.filled(encrypt ? "encrypted" : Engine.SCDB.name(), Engine.SCDB, options);
      if (cache == Cache.MISS) {
        options.put("cacheSize", "256KB");
      }
      database = new Database(Engine.SCDB, Durability.FORCED, options, folder);
      reader = new Reader(database, Question.askedBy(trial.getBenchmark()));
    }

    @TearDown
    public void close() throws SQLException {
      database.close();
    }
  }

  /** Commits that are not forced, since waiting for the disk would hide the cipher's cost. */
  @State(Scope.Benchmark)
  public static class Writing {
    @Param({"false", "true"})
    public boolean encrypt;

    private Ledger ledger;

    @Setup
    public void open() throws IOException, SQLException {
      ledger = new Ledger(Engine.SCDB, Durability.UNFORCED, options(encrypt), 1);
    }

    @TearDown
    public void close() throws IOException, SQLException {
      ledger.checkAndDiscard();
    }
  }

  @Benchmark
  public void lookUp(Reading state) throws SQLException {
    state.reader.ask();
  }

  @Benchmark
  public void groupedScan(Reading state) throws SQLException {
    state.reader.ask();
  }

  @Benchmark
  public void commit(Writing state) throws SQLException {
    state.ledger.pay(0);
  }

  private static Map<String, String> options(boolean encrypt) {
    return new HashMap<>(encrypt ? Map.of("encrypt", "true", "password", "benchmark") : Map.of());
  }
}
