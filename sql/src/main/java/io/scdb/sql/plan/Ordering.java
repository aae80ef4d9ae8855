package io.scdb.sql.plan;

/** One term of an ORDER BY. */
public record Ordering(Symbol symbol, boolean descending, boolean nullsFirst) {}
