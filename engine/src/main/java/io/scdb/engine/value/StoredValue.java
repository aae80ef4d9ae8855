package io.scdb.engine.value;

/** A value that has been written. */
record StoredValue(ValueFacts facts, Location location) {}
