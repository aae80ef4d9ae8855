/** Locks on trees and keys, with fair waits and deadlock detection. */
@NullMarked
package io.scdb.engine.lock;

import org.jspecify.annotations.NullMarked;
