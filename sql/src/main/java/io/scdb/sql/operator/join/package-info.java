/** Joins, by nested loops and by hashing. */
@NullMarked
package io.scdb.sql.operator.join;

import org.jspecify.annotations.NullMarked;
