/** Importing CSV files as people save them: finding their layout and types, and loading them. */
@NullMarked
package io.scdb.shell.csv;

import org.jspecify.annotations.NullMarked;
