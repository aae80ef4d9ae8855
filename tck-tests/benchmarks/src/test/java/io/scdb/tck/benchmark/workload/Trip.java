package io.scdb.tck.benchmark.workload;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A row of the largest table of {@link BikeShare}. Its id decides all its values. */
record Trip(int id, int rider, int station, int season, int metres, int fare, String bike) {
  static final String INSERT = "INSERT INTO trip VALUES (?, ?, ?, ?, ?, ?, ?)";

  static Trip of(int id) {
    SplittableRandom random = new SplittableRandom(id);
    return new Trip(
        id,
        random.nextInt(BikeShare.RIDERS),
        random.nextInt(BikeShare.STATIONS),
        random.nextInt(BikeShare.SEASONS),
        random.nextInt(12_000),
        random.nextInt(100, 900),
        "frame-" + random.nextInt(100_000, 1_000_000));
  }

  static List<Trip> first(int count) {
    return IntStream.range(0, count).mapToObj(Trip::of).toList();
  }

  void bind(PreparedStatement insert) throws SQLException {
    insert.setInt(1, id);
    insert.setInt(2, rider);
    insert.setInt(3, station);
    insert.setInt(4, season);
    insert.setInt(5, metres);
    insert.setInt(6, fare);
    insert.setString(7, bike);
  }

  long fingerprint() {
    return Answers.row(id, rider, station, season, metres, fare, bike);
  }
}
