/** The narrow interface through which the driver reaches a database. */
@NullMarked
package io.scdb.sql.api;

import org.jspecify.annotations.NullMarked;
