/**
 * The JDBC driver. Its two classes here are all that is public; the packages below are internal.
 */
@NullMarked
package io.scdb.jdbc;

import org.jspecify.annotations.NullMarked;
