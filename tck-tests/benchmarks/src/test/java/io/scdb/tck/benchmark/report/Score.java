package io.scdb.tck.benchmark.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.util.Statistics;

/**
 * What JMH measured for one workload on one engine, codec or setting of encryption.
 *
 * @param workload its class and method, then the values of its other parameters, if any
 * @param column the engine, codec or setting; empty for a workload that compares none
 * @param value operations a second, or the value of a counter
 * @param steady whether the iterations lay close together
 */
public record Score(String workload, String column, double value, boolean steady) {
  /** Iterations that differ by more than this share of their mean make a score unsteady. */
  static final double STEADY_SPREAD = 0.25;

  private static final Set<String> COLUMNS = Set.of("engine", "codec", "encrypt");

  /** A trial's score, then its counters, each under the name of the counter. */
  public static List<Score> of(RunResult trial) {
    BenchmarkParams parameters = trial.getParams();
    String[] path = parameters.getBenchmark().split("\\.");
    StringBuilder workload = new StringBuilder(path[path.length - 2] + "." + path[path.length - 1]);
    String column = "";
    for (String key : parameters.getParamsKeys()) {
      if (COLUMNS.contains(key)) {
        column = parameters.getParam(key);
      } else {
        workload.append(' ').append(parameters.getParam(key));
      }
    }
    List<Score> scores = new ArrayList<>();
    scores.add(of(workload.toString(), column, trial.getPrimaryResult()));
    for (String counter : trial.getSecondaryResults().keySet()) {
      scores.add(of(counter, column, trial.getSecondaryResults().get(counter)));
    }
    return scores;
  }

  private static Score of(String workload, String column, Result<?> result) {
    Statistics iterations = result.getStatistics();
    double mean = iterations.getMean();
    return new Score(
        workload, column, mean, iterations.getMax() - iterations.getMin() <= STEADY_SPREAD * mean);
  }
}
