package io.scdb.sql.api;

import io.scdb.sql.error.SqlError;
import org.jspecify.annotations.Nullable;

/**
 * What a batch gave.
 *
 * @param updateCounts one for each run that succeeded
 * @param failure why the next run failed, or null if all succeeded
 */
public record BatchResult(
    long[] updateCounts, @Nullable ResultRows generatedKeys, @Nullable SqlError failure) {}
