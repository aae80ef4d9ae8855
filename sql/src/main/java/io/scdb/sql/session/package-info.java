/** Sessions: open databases, transactions, the plan cache, and the running of statements. */
@NullMarked
package io.scdb.sql.session;

import org.jspecify.annotations.NullMarked;
