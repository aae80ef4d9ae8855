/** The extension that Liquibase finds by itself. */
@NullMarked
package io.scdb.jdbc.internal.liquibase;

import org.jspecify.annotations.NullMarked;
