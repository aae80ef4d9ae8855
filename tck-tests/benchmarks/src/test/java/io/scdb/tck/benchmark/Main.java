package io.scdb.tck.benchmark;

import io.scdb.tck.benchmark.database.Scratch;
import io.scdb.tck.benchmark.report.Report;
import io.scdb.tck.benchmark.report.Score;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the workloads under JMH, prints the tables, and writes them beside the chart. */
public final class Main {
  static final String TABLES = "results.md";
  static final String CHART = "performance.svg";

  private Main() {}

  /** Takes JMH's own arguments: regular expressions that select workloads, and options. */
  public static void main(String[] arguments)
      throws CommandLineOptionException, IOException, RunnerException {
    CommandLineOptions given = new CommandLineOptions(arguments);
    if (given.shouldHelp() || given.shouldList() || given.shouldListWithParams()) {
      org.openjdk.jmh.Main.main(arguments);
      return;
    }
    Path folder = Path.of("target", "benchmark").toAbsolutePath();
    run(folder, arguments);
    System.out.println("\nThe results are in " + folder + "\n");
    System.out.print(Files.readString(folder.resolve(TABLES)));
  }

  /** Replaces the folder's content by the results of a new run. */
  static void run(Path folder, String... arguments)
      throws CommandLineOptionException, IOException, RunnerException {
    CommandLineOptions given = new CommandLineOptions(arguments);
    // Not the system's temporary folder, which may be in memory, where forcing costs nothing.
    Path scratch = folder.resolve("scratch");
    System.setProperty(Scratch.PROPERTY, scratch.toString());
    Options options =
        new OptionsBuilder()
            .parent(given)
            .forks(given.getForkCount().orElse(1))
            // A young generation that keeps growing would time the system's page faults.
            .jvmArgsPrepend("-Xms2g", "-Xmx2g", "-Xmn128m", "-D" + Scratch.PROPERTY + "=" + scratch)
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.SECONDS)
            .shouldFailOnError(true)
            .resultFormat(ResultFormatType.JSON)
            .result(folder.resolve("results.json").toString())
            .build();
    Scratch.delete(folder);
    Files.createDirectories(folder);
    List<Score> scores = new ArrayList<>();
    for (RunResult trial : new Runner(options).run()) {
      scores.addAll(Score.of(trial));
    }
    Scratch.delete(scratch);
    Report report = new Report(scores);
    Files.writeString(folder.resolve(TABLES), report.markdown());
    Optional<String> chart = report.chart();
    if (chart.isPresent()) {
      Files.writeString(folder.resolve(CHART), chart.get());
    }
  }
}
