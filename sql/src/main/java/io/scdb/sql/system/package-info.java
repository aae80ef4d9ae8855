/** Views whose rows the database itself supplies, such as information_schema. */
@NullMarked
package io.scdb.sql.system;

import org.jspecify.annotations.NullMarked;
