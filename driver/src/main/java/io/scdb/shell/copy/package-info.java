/** Copying a database between scdb, SQLite, H2 and PostgreSQL. */
@NullMarked
package io.scdb.shell.copy;

import org.jspecify.annotations.NullMarked;
