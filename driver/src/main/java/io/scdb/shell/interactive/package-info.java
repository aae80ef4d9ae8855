/** The shell at a terminal: editing, history, completion and highlighting. */
@NullMarked
package io.scdb.shell.interactive;

import org.jspecify.annotations.NullMarked;
