/** Aggregate and window functions. */
@NullMarked
package io.scdb.sql.aggregate;

import org.jspecify.annotations.NullMarked;
