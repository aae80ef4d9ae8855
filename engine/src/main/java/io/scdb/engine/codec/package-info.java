/** Compression of single frames. A codec's library is loaded when the codec is first used. */
@NullMarked
package io.scdb.engine.codec;

import org.jspecify.annotations.NullMarked;
