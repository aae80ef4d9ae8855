/** What every JDBC object shares: the way into a session, and the translation of its errors. */
@NullMarked
package io.scdb.jdbc.internal.gate;

import org.jspecify.annotations.NullMarked;
