package io.scdb.sql.catalog;

/** A CHECK constraint, with its condition as SQL text. */
public record Check(String name, String condition) {}
