package io.scdb.shell.schema;

import org.jspecify.annotations.Nullable;

/**
 * The queries that describe one kind of database, and the columns that each must give. Rows of one
 * key, index or table come in the order of its columns. Null stands for a query without rows.
 *
 * @param schemas name
 * @param tables schema, name, and for a view its query and its search schema
 * @param columns schema, table, name, type, nullable, default, generation, identity is ALWAYS
 * @param keys schema, table, a number or text that tells its keys apart, name, PRIMARY KEY or
 *     UNIQUE or FOREIGN KEY, column, parent's schema, parent, parent's column, on update, on delete
 * @param checks schema, table, name, condition
 * @param indexes schema, table, name, unique, column, expression, descending
 * @param sequences schema, name, type, start, increment, minimum, maximum, cycle, next value,
 *     owning table, owning column, is an identity
 * @param comments kind, schema, name, member, text
 */
public record CatalogQueries(
    @Nullable String schemas,
    String tables,
    String columns,
    String keys,
    @Nullable String checks,
    @Nullable String indexes,
    @Nullable String sequences,
    @Nullable String comments) {}
