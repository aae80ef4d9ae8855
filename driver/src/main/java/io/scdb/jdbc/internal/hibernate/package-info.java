/** The dialect that Hibernate 6.6 and 7 find by themselves. */
@NullMarked
package io.scdb.jdbc.internal.hibernate;

import org.jspecify.annotations.NullMarked;
