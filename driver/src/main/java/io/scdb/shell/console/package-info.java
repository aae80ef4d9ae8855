/** The streams, the terminal and the words in which failures reach a person. */
@NullMarked
package io.scdb.shell.console;

import org.jspecify.annotations.NullMarked;
