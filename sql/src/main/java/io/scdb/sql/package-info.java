/** The way into the SQL layer. */
@NullMarked
package io.scdb.sql;

import org.jspecify.annotations.NullMarked;
