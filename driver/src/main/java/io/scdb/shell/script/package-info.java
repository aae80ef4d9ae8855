/** Cutting scripts into statements and running them. */
@NullMarked
package io.scdb.shell.script;

import org.jspecify.annotations.NullMarked;
