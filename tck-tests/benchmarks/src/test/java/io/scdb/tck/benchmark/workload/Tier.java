package io.scdb.tck.benchmark.workload;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;

/** A size of value for each of scdb's tiers. The peers store the same values their own way. */
public enum Tier {
  INLINE(1_000, 1_000, "VARBINARY(1000)"),
  OVERFLOW(100_000, 100, "BLOB"),
  FILE(10_000_000, 3, "BLOB");

  private final int bytes;
  private final int valuesToRead;
  private final String columnType;

  Tier(int bytes, int valuesToRead, String columnType) {
    this.bytes = bytes;
    this.valuesToRead = valuesToRead;
    this.columnType = columnType;
  }

  public int bytes() {
    return bytes;
  }

  int valuesToRead() {
    return valuesToRead;
  }

  String columnType() {
    return columnType;
  }

  /** Bytes that no codec can shrink. */
  byte[] noise() {
    byte[] value = new byte[bytes];
    new SplittableRandom(bytes).nextBytes(value);
    return value;
  }

  /** Lines of JSON, as in a log. */
  byte[] text() {
    StringBuilder text = new StringBuilder();
    for (int id = 0; text.length() < bytes; id++) {
      Trip trip = Trip.of(id);
      text.append("{\"trip\":").append(id);
      text.append(",\"from\":\"").append(BikeShare.stationName(trip.station()));
      text.append("\",\"tariff\":\"").append(BikeShare.tariff(trip.rider()));
      text.append("\",\"bike\":\"").append(trip.bike());
      text.append("\",\"metres\":").append(trip.metres()).append("}\n");
    }
    return text.substring(0, bytes).getBytes(StandardCharsets.US_ASCII);
  }
}
