/** Expressions that run an operator. */
@NullMarked
package io.scdb.sql.operator.subquery;

import org.jspecify.annotations.NullMarked;
