/** The keys of an encrypted database, and the cipher that seals all that it writes. */
@NullMarked
package io.scdb.engine.crypto;

import org.jspecify.annotations.NullMarked;
