/** What is done to SQL text without parsing it: splitting scripts and lifting literals. */
@NullMarked
package io.scdb.sql.session.text;

import org.jspecify.annotations.NullMarked;
