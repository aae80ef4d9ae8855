package io.scdb.tck.benchmark.report;

import io.scdb.tck.benchmark.database.Engine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the scores of a run, or of any part of one, into Markdown tables and a chart. */
public final class Report {
  private static final String ABSENT = "-";
  private static final List<String> CODECS = List.of("none", "lz4", "brotli");

  private final List<Score> scores;

  public Report(List<Score> scores) {
    this.scores = List.copyOf(scores);
  }

  public String markdown() {
    List<String> engines = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      engines.add(engine.title());
    }
    engines.add("scdb / best peer");
    return Stream.of(
            table(Row.ENGINES, engines, this::engineCells),
            weakerPromise(),
            plainFile(),
            table(Row.CODECS, CODECS, this::codecCells),
            table(
                Row.ENCRYPTION, List.of("Plain", "Encrypted", "Speed lost"), this::encryptionCells),
            unsteady())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  /** The chart in SVG, unless no workload ran on both scdb and a peer. */
  public Optional<String> chart() {
    List<Chart.Bar> bars = new ArrayList<>();
    for (Row row : Row.ENGINES) {
      overBestPeer(row).ifPresent(ratio -> bars.add(new Chart.Bar(row.title(), ratio)));
    }
    return bars.isEmpty() ? Optional.empty() : Optional.of(new Chart(bars).svg());
  }

  private String table(List<Row> rows, List<String> columns, Function<Row, List<String>> cells) {
    StringBuilder body = new StringBuilder();
    for (Row row : rows) {
      if (scores.stream().anyMatch(score -> score.workload().equals(row.workload()))) {
        body.append(line(row.title(), row.unit(), cells.apply(row)));
      }
    }
    return body.isEmpty()
        ? ""
        : line("Workload", "Unit", columns)
            + "|---|---|"
            + "--:|".repeat(columns.size())
            + "\n"
            + body;
  }

  private static String line(String title, String unit, List<String> cells) {
    return "| " + title + " | " + unit + " | " + String.join(" | ", cells) + " |\n";
  }

  private List<String> engineCells(Row row) {
    List<String> cells = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      String cell = cell(row, engine.name());
      cells.add(isWeaker(row, engine) ? "(" + cell + ")" : cell);
    }
    cells.add(overBestPeer(row).map(Figures::ratio).orElse(ABSENT));
    return cells;
  }

  private List<String> codecCells(Row row) {
    return CODECS.stream().map(codec -> cell(row, codec)).toList();
  }

  private List<String> encryptionCells(Row row) {
    Optional<Double> kept = ratio(value(row, "true"), value(row, "false"));
    return List.of(
        cell(row, "false"),
        cell(row, "true"),
        kept.map(share -> Figures.percent(1 - share)).orElse(ABSENT));
  }

  private String weakerPromise() {
    boolean shown = Row.ENGINES.stream().anyMatch(row -> isWeaker(row, Engine.HSQLDB));
    return shown
        ? """
          In parentheses, and left out of the ratio: unless it forces them, HSQLDB keeps its last
          commits in memory, where a killed process loses them.
          """
        : "";
  }

  private String plainFile() {
    Optional<Double> plain = value(Row.PLAIN_FILE, "");
    if (plain.isEmpty()) {
      return "";
    }
    return "Writing, hashing and forcing plain files of 10 MB runs at "
        + cell(Row.PLAIN_FILE, "")
        + " MB/s."
        + ratio(value(Row.FILE_WRITE, Engine.SCDB.name()), plain)
            .map(share -> " scdb reaches " + Figures.percent(share) + " of that.")
            .orElse("")
        + "\n";
  }

  private String unsteady() {
    return scores.stream().allMatch(Score::steady)
        ? ""
        : "~ marks a figure whose iterations differed by over "
            + Figures.percent(Score.STEADY_SPREAD)
            + " of their mean.\n";
  }

  private boolean isWeaker(Row row, Engine engine) {
    return !engine.matches(row.durability()) && score(row, engine.name()).isPresent();
  }

  private Optional<Double> overBestPeer(Row row) {
    Optional<Double> best =
        Arrays.stream(Engine.values())
            .filter(engine -> engine != Engine.SCDB && engine.matches(row.durability()))
            .flatMap(engine -> value(row, engine.name()).stream())
            .max(Comparator.naturalOrder());
    return ratio(value(row, Engine.SCDB.name()), best);
  }

  private static Optional<Double> ratio(Optional<Double> dividend, Optional<Double> divisor) {
    return dividend.flatMap(above -> divisor.map(below -> above / below));
  }

  private String cell(Row row, String column) {
    return score(row, column)
        .map(score -> (score.steady() ? "" : "~") + Figures.rounded(score.value() * row.scale()))
        .orElse(ABSENT);
  }

  private Optional<Double> value(Row row, String column) {
    return score(row, column).map(Score::value);
  }

  private Optional<Score> score(Row row, String column) {
    return scores.stream()
        .filter(score -> score.workload().equals(row.workload()) && score.column().equals(column))
        .findFirst();
  }
}
