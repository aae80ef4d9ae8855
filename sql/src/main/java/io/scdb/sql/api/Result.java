package io.scdb.sql.api;

import org.jspecify.annotations.Nullable;

/**
 * What one statement gave. The caller closes the rows.
 *
 * @param rows null unless the statement returns rows
 * @param updateCount the rows written; 0 for other statements without rows, and -1 with rows
 */
public record Result(
    @Nullable ResultRows rows, long updateCount, @Nullable ResultRows generatedKeys) {}
