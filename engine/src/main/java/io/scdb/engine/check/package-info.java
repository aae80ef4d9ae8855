/** Verifies what is on disk. */
@NullMarked
package io.scdb.engine.check;

import org.jspecify.annotations.NullMarked;
