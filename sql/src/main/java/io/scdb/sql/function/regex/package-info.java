/**
 * PostgreSQL's regular expressions. The JDK's engine overflows the stack on long input, takes
 * exponential time and prefers the first alternative to the longest, so this is a small one that
 * does none of those.
 */
@NullMarked
package io.scdb.sql.function.regex;

import org.jspecify.annotations.NullMarked;
