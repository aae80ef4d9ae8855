/** Result sets, and the cursors under them. */
@NullMarked
package io.scdb.jdbc.internal.result;

import org.jspecify.annotations.NullMarked;
