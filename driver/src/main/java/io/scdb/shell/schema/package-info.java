/** A database's tables, keys, views and sequences: reading them, and writing them as SQL. */
@NullMarked
package io.scdb.shell.schema;

import org.jspecify.annotations.NullMarked;
