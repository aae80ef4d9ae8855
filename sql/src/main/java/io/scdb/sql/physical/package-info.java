/** Compiles an optimized plan to operators and expressions. */
@NullMarked
package io.scdb.sql.physical;

import org.jspecify.annotations.NullMarked;
