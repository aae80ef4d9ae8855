/** Turns SQL text into statements, with the parser generated from {@code src/main/codegen}. */
@NullMarked
package io.scdb.sql.parse;

import org.jspecify.annotations.NullMarked;
