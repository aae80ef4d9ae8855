package io.scdb.sql.catalog;

import org.jspecify.annotations.Nullable;

/** A CHECK constraint, with its condition as SQL text. */
public record Check(String name, String condition, @Nullable String comment) {}
