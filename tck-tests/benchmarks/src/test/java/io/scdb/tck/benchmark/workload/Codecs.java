package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Engine;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** scdb's codecs at their default levels, on JSON text in the file tier. */
@State(Scope.Benchmark)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Codecs {
  @Param({"none", "lz4", "brotli"})
  public String codec;

  private Archive archive;
  private double storedShare;

  /** Carries the size on disk into JMH's results. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Size {
    public double storedShare;
  }

  @Setup
  public void open() throws IOException, SQLException {
    archive =
        new Archive(
            Engine.SCDB,
            Map.of("compression", codec, "cacheSize", "8MB"),
            Tier.FILE,
            Tier.FILE.text());
    storedShare = archive.storedShare();
  }

  @Benchmark
  public void write(Size size) throws SQLException {
    archive.write();
    size.storedShare = storedShare;
  }

  @Benchmark
  public void read() throws SQLException {
    archive.read();
  }

  @TearDown
  public void close() throws IOException, SQLException {
    archive.checkAndDiscard();
  }
}
