/** The redo log's segments and records. */
@NullMarked
package io.scdb.engine.log;

import org.jspecify.annotations.NullMarked;
