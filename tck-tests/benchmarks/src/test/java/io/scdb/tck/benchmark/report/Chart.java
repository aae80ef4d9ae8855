package io.scdb.tck.benchmark.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/**
 * Horizontal bars that grow from a line at 1, on a logarithmic scale. The chart has no background,
 * and only middle tones, so that it reads on a light page and on a dark one.
 */
final class Chart {
  /** scdb's speed over the best peer's. The title is plain text without markup. */
  record Bar(String title, double ratio) {}

  private static final String TITLE = "scdb's speed over the best peer's (log scale)";
  private static final String INK = "#757d87";
  private static final String AHEAD = "#2f81d6";
  private static final String BEHIND = "#d9730d";
  private static final int WIDTH = 760;
  private static final int TITLES_END = 225;
  private static final int LEFT = 275;
  private static final int RIGHT = 710;
  private static final int TOP = 40;
  private static final int ROW = 24;

  private final List<Bar> bars;
  private final StringBuilder svg = new StringBuilder();

  /** The ends of the scale, as powers of two. */
  private final int lowest;

  private final int highest;

  Chart(List<Bar> bars) {
    this.bars = bars;
    DoubleSummaryStatistics powers =
        bars.stream().mapToDouble(bar -> log2(bar.ratio())).summaryStatistics();
    lowest = (int) Math.min(-1, Math.floor(powers.getMin()));
    highest = (int) Math.max(1, Math.ceil(powers.getMax()));
  }

  String svg() {
    int bottom = TOP + ROW * bars.size();
    svg.setLength(0);
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
            + " role='img' font-family='sans-serif' font-size='13' fill='%s'>",
        WIDTH, bottom + 30, INK);
    add("<title>%s</title>", TITLE);
    text((LEFT + RIGHT) / 2.0, TOP - 16, "middle", TITLE);
    for (int power = lowest; power <= highest; power++) {
      line(x(power), bottom, 0.25);
      text(x(power), bottom + 18, "middle", power < 0 ? "1/" + (1L << -power) : "" + (1L << power));
    }
    for (int index = 0; index < bars.size(); index++) {
      bar(bars.get(index), TOP + ROW * index);
    }
    line(x(0), bottom, 1.5);
    add("</svg>");
    return svg.toString();
  }

  private void bar(Bar bar, int top) {
    double end = x(log2(bar.ratio()));
    boolean ahead = bar.ratio() >= 1;
    int baseline = top + 17;
    text(TITLES_END, baseline, "end", bar.title());
    add(
        "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>",
        Math.min(x(0), end), top + 4, Math.abs(end - x(0)), ROW - 8, ahead ? AHEAD : BEHIND);
    text(end + (ahead ? 6 : -6), baseline, ahead ? "start" : "end", Figures.ratio(bar.ratio()));
  }

  private void line(double x, int bottom, double width) {
    add("<path d='M%.1f %dV%d' stroke='%s' stroke-width='%s'/>", x, TOP, bottom, INK, width);
  }

  private void text(double x, int y, String anchor, String text) {
    add("<text x='%.1f' y='%d' text-anchor='%s'>%s</text>", x, y, anchor, text);
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private double x(double power) {
    return LEFT + (RIGHT - LEFT) * (power - lowest) / (highest - lowest);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
