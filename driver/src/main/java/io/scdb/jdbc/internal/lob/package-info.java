/** Blobs, Clobs and streams, in constant memory. */
@NullMarked
package io.scdb.jdbc.internal.lob;

import org.jspecify.annotations.NullMarked;
