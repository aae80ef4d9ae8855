package io.scdb.sql.type;

/** A length of time in three parts, since neither a month nor a day has a fixed length. */
public record Interval(int months, int days, long nanos) {}
