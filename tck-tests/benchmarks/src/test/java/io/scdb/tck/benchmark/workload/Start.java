package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Database;
import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import io.scdb.tck.benchmark.database.Scratch;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.sql.DriverManager;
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

/** A new JVM, with one engine's driver, opens a small database, reads a row and ends. */
@State(Scope.Benchmark)
@Warmup(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class Start {
  private static final int STOCK = 42;

  @Param public Engine engine;

  private Path folder;
  private ProcessBuilder java;

  @Setup
  public void create() throws IOException, SQLException, URISyntaxException {
    folder = Scratch.newFolder();
    try (Database database = new Database(engine, Durability.FORCED, Map.of(), folder)) {
      database.execute(
          "CREATE TABLE item (id INTEGER PRIMARY KEY, stock INTEGER)",
          "INSERT INTO item VALUES (1, " + STOCK + ")");
    }
    Class<?> driver = DriverManager.getDriver(engine.url(folder)).getClass();
    java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                placeOf(Start.class) + File.pathSeparator + placeOf(driver),
                Start.class.getName(),
                engine.name(),
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  @Benchmark
  public void firstRow() throws IOException, InterruptedException {
    Answers.check("the exit status of a new JVM", 0, java.start().waitFor());
  }

  @TearDown
  public void discard() throws IOException {
    Scratch.delete(folder);
  }

  /** What the new JVM runs, given an engine and a folder. */
  public static void main(String[] arguments) throws IOException, SQLException {
    try (Database database =
        new Database(
            Engine.valueOf(arguments[0]), Durability.FORCED, Map.of(), Path.of(arguments[1]))) {
      Answers.check("the stock", STOCK, database.number("SELECT stock FROM item WHERE id = 1"));
    }
  }

  private static Path placeOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
