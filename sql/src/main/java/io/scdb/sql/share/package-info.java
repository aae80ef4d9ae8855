/** Sessions for other processes, through a Unix-domain socket of the one that owns the file. */
@NullMarked
package io.scdb.sql.share;

import org.jspecify.annotations.NullMarked;
