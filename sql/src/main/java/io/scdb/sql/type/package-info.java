/** SQL types and the Java values that stand for them. */
@NullMarked
package io.scdb.sql.type;

import org.jspecify.annotations.NullMarked;
