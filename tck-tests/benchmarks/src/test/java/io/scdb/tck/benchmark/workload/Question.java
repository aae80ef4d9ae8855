package io.scdb.tck.benchmark.workload;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A query of {@link BikeShare} with one parameter, and its right answers, worked out in Java.
 *
 * @param columns a letter a column: {@code n} for a number, {@code t} for text
 * @param answers the fingerprint of the result for each value of the parameter, from 0 up
 */
record Question(String sql, String columns, long[] answers) {
  private static final String TRIPS =
      "SELECT id, rider_id, station_id, season, metres, fare, bike FROM trip";
  private static final String TRIP_COLUMNS = "nnnnnnt";
  private static final int PAGE = 50;
  private static final int TOP = 5;
  private static final int SHORTEST_TRIPS = 4;

  /** The question of a workload, given the full name of its method. */
  static Question askedBy(String workload) {
    return switch (workload.substring(workload.lastIndexOf('.') + 1)) {
      case "lookUp", "lookUpPreparedEachTime", "lookUpWithLiteral" -> lookUp();
      case "page" -> page();
      case "indexJoin" -> indexJoin();
      case "groupedScan" -> groupedScan();
      case "reportingJoin" -> reportingJoin();
      default -> throw new IllegalArgumentException(workload + " asks no question");
    };
  }

  static Question lookUp() {
    return new Question(TRIPS + " WHERE id = ?", TRIP_COLUMNS, runsOfTrips(1));
  }

  private static Question page() {
    return new Question(
        TRIPS + " WHERE id >= ? ORDER BY id LIMIT " + PAGE, TRIP_COLUMNS, runsOfTrips(PAGE));
  }

  private static Question indexJoin() {
    Map<Integer, List<Trip>> byRider = trips().collect(Collectors.groupingBy(Trip::rider));
    return new Question(
        """
        SELECT t.id, t.metres, s.name FROM trip t JOIN station s ON s.id = t.station_id
        WHERE t.rider_id = ? ORDER BY t.metres DESC, t.id LIMIT\s"""
            + TOP,
        "nnt",
        answers(BikeShare.RIDERS, rider -> longest(byRider.getOrDefault(rider, List.of()))));
  }

  private static Question groupedScan() {
    return new Question(
        """
        SELECT station_id, count(*), sum(fare), max(metres) FROM trip
        WHERE metres >= ? GROUP BY station_id ORDER BY station_id""",
        "nnnn",
        answers(
            SHORTEST_TRIPS,
            shortest ->
                groups(trips().filter(trip -> trip.metres() >= shortest), Trip::station)
                    .mapToLong(Question::stationTotals)));
  }

  private static Question reportingJoin() {
    return new Question(
        """
        SELECT s.district, r.tariff, count(*), sum(t.fare)
        FROM trip t JOIN station s ON s.id = t.station_id JOIN rider r ON r.id = t.rider_id
        WHERE t.season = ? GROUP BY s.district, r.tariff ORDER BY s.district, r.tariff""",
        "ttnn",
        answers(
            BikeShare.SEASONS,
            season ->
                groups(
                        trips().filter(trip -> trip.season() == season),
                        trip -> BikeShare.district(trip.station()) + BikeShare.tariff(trip.rider()))
                    .mapToLong(Question::districtTotals)));
  }

  /** Reads every value of a result, closes it, and fails unless it is the right answer. */
  void check(int argument, ResultSet rows) throws SQLException {
    try (rows) {
      long result = 0;
      while (rows.next()) {
        long row = 0;
        for (int column = 1; column <= columns.length(); column++) {
          boolean text = columns.charAt(column - 1) == 't';
          row = Answers.fold(row, text ? rows.getString(column).hashCode() : rows.getLong(column));
        }
        result = Answers.fold(result, row);
      }
      Answers.check(sql, answers[argument], result);
    }
  }

  private static Stream<Trip> trips() {
    return IntStream.range(0, BikeShare.TRIPS).mapToObj(Trip::of);
  }

  private static long[] answers(int arguments, IntFunction<LongStream> rows) {
    return IntStream.range(0, arguments).mapToObj(rows).mapToLong(Answers::result).toArray();
  }

  private static long[] runsOfTrips(int length) {
    long[] rows = trips().mapToLong(Trip::fingerprint).toArray();
    return answers(rows.length - length + 1, start -> Arrays.stream(rows, start, start + length));
  }

  private static LongStream longest(List<Trip> trips) {
    return trips.stream()
        .sorted(Comparator.comparingInt(Trip::metres).reversed().thenComparingInt(Trip::id))
        .limit(TOP)
        .mapToLong(
            trip -> Answers.row(trip.id(), trip.metres(), BikeShare.stationName(trip.station())));
  }

  private static <K extends Comparable<K>> Stream<List<Trip>> groups(
      Stream<Trip> trips, Function<Trip, K> key) {
    return trips
        .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
        .values()
        .stream();
  }

  private static long stationTotals(List<Trip> group) {
    int longest = group.stream().mapToInt(Trip::metres).max().orElseThrow();
    return Answers.row(group.get(0).station(), group.size(), fares(group), longest);
  }

  private static long districtTotals(List<Trip> group) {
    Trip any = group.get(0);
    return Answers.row(
        BikeShare.district(any.station()),
        BikeShare.tariff(any.rider()),
        group.size(),
        fares(group));
  }

  private static long fares(List<Trip> group) {
    return group.stream().mapToLong(Trip::fare).sum();
  }
}
