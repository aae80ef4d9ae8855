package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Database;
import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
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

/** Queries of rows that are all in the cache, with auto-commit on. */
@State(Scope.Benchmark)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class Queries {
  @Param public Engine engine;

  private Database database;
  private Reader reader;

  @Setup
  public void open(BenchmarkParams trial) throws IOException, SQLException {
    Path folder = BikeShare.filled(engine.name(), engine, Map.of());
    database = new Database(engine, Durability.FORCED, Map.of(), folder);
    reader = new Reader(database, Question.askedBy(trial.getBenchmark()));
  }

  @TearDown
  public void close() throws SQLException {
    database.close();
  }

  @Benchmark
  public void lookUp() throws SQLException {
    reader.ask();
  }

  @Benchmark
  public void lookUpPreparedEachTime() throws SQLException {
    reader.prepareAndAsk();
  }

  @Benchmark
  public void lookUpWithLiteral() throws SQLException {
    reader.askWithLiteral();
  }

  @Benchmark
  public void indexJoin() throws SQLException {
    reader.ask();
  }

  @Benchmark
  public void page() throws SQLException {
    reader.ask();
  }

  @Benchmark
  public void groupedScan() throws SQLException {
    reader.ask();
  }

  @Benchmark
  public void reportingJoin() throws SQLException {
    reader.ask();
  }
}
