/** Conversions between SQL values and the Java classes that JDBC names. */
@NullMarked
package io.scdb.jdbc.internal.convert;

import org.jspecify.annotations.NullMarked;
