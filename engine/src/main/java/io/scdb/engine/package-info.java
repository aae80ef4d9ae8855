/** Opens stores, and puts the engine's parts together. */
@NullMarked
package io.scdb.engine;

import org.jspecify.annotations.NullMarked;
