/** The plug-in that Flyway finds by itself. */
@NullMarked
package io.scdb.jdbc.internal.flyway;

import org.jspecify.annotations.NullMarked;
