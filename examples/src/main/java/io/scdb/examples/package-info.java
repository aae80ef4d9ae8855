/** Small programs to copy. */
@NullMarked
package io.scdb.examples;

import org.jspecify.annotations.NullMarked;
