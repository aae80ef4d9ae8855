package io.scdb.sql.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CHECK constraint, with its condition as SQL text.
 *
 * @param columns the ids of the columns that the condition reads
 */
public record Check(
    String name, String condition, List<Integer> columns, @Nullable String comment) {}
