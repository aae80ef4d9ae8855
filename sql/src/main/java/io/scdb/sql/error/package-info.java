/** The one catalogue of errors. */
@NullMarked
package io.scdb.sql.error;

import org.jspecify.annotations.NullMarked;
