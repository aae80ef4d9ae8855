/** The one way to the file system, and utilities for bytes. */
@NullMarked
package io.scdb.engine.io;

import org.jspecify.annotations.NullMarked;
