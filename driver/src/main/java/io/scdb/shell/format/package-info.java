/** Writing query results as tables, CSV, JSON and Markdown. */
@NullMarked
package io.scdb.shell.format;

import org.jspecify.annotations.NullMarked;
