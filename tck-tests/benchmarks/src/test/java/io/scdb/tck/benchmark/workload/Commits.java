package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Transactions of one insert and one update, by writers that share no row. */
@State(Scope.Benchmark)
@Warmup(iterations = 9, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class Commits {
  private static final int WRITERS = 8;
  private static final int ROUND = 500;

  @Param public Engine engine;
  @Param public Durability durability;

  private final ExecutorService threads = Executors.newFixedThreadPool(WRITERS);
  private Ledger ledger;

  @Setup
  public void open() throws IOException, SQLException {
    ledger = new Ledger(engine, durability, Map.of(), WRITERS);
  }

  @Benchmark
  public void oneWriter() throws SQLException {
    ledger.pay(0);
  }

  /**
   * The writers share a round of commits, which is timed as a whole. JMH's own threads are timed
   * one by one and their rates added, which flatters an engine that lets one starve the others.
   */
  @Benchmark
  @OperationsPerInvocation(ROUND)
  public void eightWriters() throws ExecutionException, InterruptedException {
    AtomicInteger remaining = new AtomicInteger(ROUND);
    List<Callable<Void>> shares = new ArrayList<>();
    for (int index = 0; index < WRITERS; index++) {
      int writer = index;
      shares.add(
          () -> {
            while (remaining.getAndDecrement() > 0) {
              ledger.pay(writer);
            }
            return null;
          });
    }
    for (Future<Void> share : threads.invokeAll(shares)) {
      share.get();
    }
  }

  @TearDown
  public void close() throws IOException, SQLException {
    threads.shutdown();
    ledger.checkAndDiscard();
  }
}
