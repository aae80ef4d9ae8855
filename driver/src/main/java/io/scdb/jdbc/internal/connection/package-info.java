/** Connections and their savepoints. */
@NullMarked
package io.scdb.jdbc.internal.connection;

import org.jspecify.annotations.NullMarked;
