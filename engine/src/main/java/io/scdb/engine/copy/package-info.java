/** Copies of a database: backups, and what can be saved of a damaged one. */
@NullMarked
package io.scdb.engine.copy;

import org.jspecify.annotations.NullMarked;
