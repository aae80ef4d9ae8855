/** The subcommands, one class each. */
@NullMarked
package io.scdb.shell.command;

import org.jspecify.annotations.NullMarked;
