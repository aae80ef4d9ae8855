package io.scdb.sql.catalog;

import io.scdb.sql.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A view, kept as the text of its query.
 *
 * @param searchSchema the schema in which the query's unqualified names are looked up
 * @param query null for a system view, whose rows the session supplies
 */
public record View(
    String schema,
    String name,
    List<String> columnNames,
    List<SqlType> columnTypes,
    String searchSchema,
    @Nullable String query,
    @Nullable String comment) {}
