/** Immutable definitions of tables and other objects, and their stored form. */
@NullMarked
package io.scdb.sql.catalog;

import org.jspecify.annotations.NullMarked;
