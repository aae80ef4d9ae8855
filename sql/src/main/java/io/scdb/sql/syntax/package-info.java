/** Statements as parsed, and our additions to Calcite's syntax tree. */
@NullMarked
package io.scdb.sql.syntax;

import org.jspecify.annotations.NullMarked;
