/** Copy-on-write B+trees of bytes. */
@NullMarked
package io.scdb.engine.tree;

import org.jspecify.annotations.NullMarked;
