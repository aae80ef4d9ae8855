/** A transaction's uncommitted changes, in memory and in scratch files. */
@NullMarked
package io.scdb.engine.write;

import org.jspecify.annotations.NullMarked;
