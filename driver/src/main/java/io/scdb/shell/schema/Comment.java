package io.scdb.shell.schema;

import org.jspecify.annotations.Nullable;

/**
 * What COMMENT ON has said of something.
 *
 * @param kind SCHEMA, TABLE, VIEW, SEQUENCE, INDEX, COLUMN or CONSTRAINT
 * @param member the column or constraint of the table {@code object}
 */
public record Comment(String kind, Name object, @Nullable String member, String text) {}
