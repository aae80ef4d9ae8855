/** Statements, their parameters and JDBC's escape syntax. */
@NullMarked
package io.scdb.jdbc.internal.statement;

import org.jspecify.annotations.NullMarked;
