package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Database;
import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import io.scdb.tck.benchmark.database.Scratch;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Batches into a table with a secondary index. Each call starts from an empty table. */
@State(Scope.Benchmark)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Inserts {
  private static final int ROWS = 30_000;

  @Param public Engine engine;

  private final List<Trip> trips = Trip.first(ROWS);
  private final long metres = trips.stream().mapToLong(Trip::metres).sum();
  private Database database;
  private Connection connection;

  @Setup
  public void open() throws IOException, SQLException {
    database = new Database(engine, Durability.FORCED, Map.of(), Scratch.newFolder());
    BikeShare.create(database);
    connection = database.connectWriter();
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public void batch() throws SQLException {
    BikeShare.insertTrips(database, connection, trips);
  }

  @TearDown(Level.Invocation)
  public void checkAndEmpty() throws SQLException {
    Answers.check("the trips", ROWS, database.number("SELECT count(*) FROM trip"));
    Answers.check("their metres", metres, database.number("SELECT sum(metres) FROM trip"));
    database.execute(engine == Engine.SQLITE ? "DELETE FROM trip" : "TRUNCATE TABLE trip");
  }

  @TearDown
  public void close() throws IOException, SQLException {
    database.discard();
  }
}
