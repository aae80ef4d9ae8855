/** The command line: {@code Main} runs SQL, and hands other work to a subcommand. */
@NullMarked
package io.scdb.shell;

import org.jspecify.annotations.NullMarked;
