/** The one way to the file system, and helpers for bytes. */
@NullMarked
package io.scdb.engine.io;

import org.jspecify.annotations.NullMarked;
