/** A bounded cache that resists scans and sizes itself. */
@NullMarked
package io.scdb.engine.cache;

import org.jspecify.annotations.NullMarked;
