/** All that the layers above know of the engine: trees of bytes, transactions and large values. */
@NullMarked
package io.scdb.engine.api;

import org.jspecify.annotations.NullMarked;
