package io.scdb.sql.aggregate;

/** An aggregate function, fitted to the types of a call's arguments. */
public interface AggregateFunction extends WindowFunction {}
