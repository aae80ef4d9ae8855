package io.scdb.tck.benchmark.workload;

import java.util.stream.LongStream;

/** Checks what an engine answers, so that a wrong result ends the run and gets no score. */
final class Answers {
  private Answers() {}

  static void check(String what, long expected, long actual) {
    if (expected != actual) {
      throw new IllegalStateException(
          "Wrong answer for " + what + ": expected " + expected + ", but got " + actual);
    }
  }

  /** Adds a value to a row's fingerprint, or a row to a result's. Order counts; the start is 0. */
  static long fold(long fingerprint, long next) {
    return (fingerprint + next + 1) * 0x9E3779B97F4A7C15L;
  }

  /** The fingerprint of a row of whole numbers and strings. */
  static long row(Object... values) {
    long fingerprint = 0;
    for (Object value : values) {
      fingerprint =
          fold(fingerprint, value instanceof Number number ? number.longValue() : value.hashCode());
    }
    return fingerprint;
  }

  /** The fingerprint of a result, given those of its rows. */
  static long result(LongStream rows) {
    return rows.reduce(0, Answers::fold);
  }
}
