/** Opening the databases that a command line names, and small JDBC chores. */
@NullMarked
package io.scdb.shell.database;

import org.jspecify.annotations.NullMarked;
