package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Database;
import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import io.scdb.tck.benchmark.database.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The stations, riders and trips of a city's bicycles, in types that all the engines have. */
final class BikeShare {
  static final int STATIONS = 400;
  static final int RIDERS = 10_000;
  static final int TRIPS = 200_000;
  static final int SEASONS = 4;

  private static final int BATCH = 1_000;
  private static final int TRANSACTION = 10_000;
  private static final List<String> TARIFFS = List.of("annual", "casual", "monthly");

  private BikeShare() {}

  static String stationName(int station) {
    return "Station " + station;
  }

  static String district(int station) {
    return "District " + (char) ('A' + station % 12);
  }

  static String tariff(int rider) {
    return TARIFFS.get(rider % TARIFFS.size());
  }

  /** The folder of the filled database of this name, which the first trial to need it builds. */
  static Path filled(String name, Engine engine, Map<String, String> options)
      throws IOException, SQLException {
    Path folder = Scratch.shared(name);
    if (!Files.exists(folder)) {
      try (Database database = new Database(engine, Durability.FORCED, options, folder)) {
        create(database);
        insertTrips(database, database.connectWriter(), Trip.first(TRIPS));
        if (engine != Engine.HSQLDB) {
          database.execute("ANALYZE");
        }
      }
    }
    return folder;
  }

  /** Creates the tables, with all stations and riders, and no trip. */
  static void create(Database database) throws SQLException {
    database.execute(
        "CREATE TABLE station (id INTEGER PRIMARY KEY, name VARCHAR(40), district VARCHAR(20))",
        "CREATE TABLE rider (id INTEGER PRIMARY KEY, name VARCHAR(40), tariff VARCHAR(20))",
        """
        CREATE TABLE trip (id INTEGER PRIMARY KEY, rider_id INTEGER NOT NULL,
          station_id INTEGER NOT NULL, season INTEGER NOT NULL, metres INTEGER NOT NULL,
          fare INTEGER NOT NULL, bike VARCHAR(20) NOT NULL)""",
        "CREATE INDEX trip_rider ON trip (rider_id)");
    try (Connection connection = database.connectWriter()) {
      fill(connection, "station", STATIONS, BikeShare::stationName, BikeShare::district);
      fill(connection, "rider", RIDERS, rider -> "Rider " + rider, BikeShare::tariff);
      database.commit(connection);
    }
  }

  static void insertTrips(Database database, Connection connection, List<Trip> trips)
      throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement(Trip.INSERT)) {
      for (int count = 1; count <= trips.size(); count++) {
        trips.get(count - 1).bind(insert);
        insert.addBatch();
        boolean last = count == trips.size();
        if (last || count % BATCH == 0) {
          insert.executeBatch();
        }
        if (last || count % TRANSACTION == 0) {
          database.commit(connection);
        }
      }
    }
  }

  private static void fill(
      Connection connection,
      String table,
      int rows,
      IntFunction<String> name,
      IntFunction<String> group)
      throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (?, ?, ?)")) {
      for (int id = 0; id < rows; id++) {
        insert.setInt(1, id);
        insert.setString(2, name.apply(id));
        insert.setString(3, group.apply(id));
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }
}
