/** Large values: frames, overflow chains and external files. */
@NullMarked
package io.scdb.engine.value;

import org.jspecify.annotations.NullMarked;
