/** Transactions and their views, at each isolation level. */
@NullMarked
package io.scdb.engine.transaction;

import org.jspecify.annotations.NullMarked;
