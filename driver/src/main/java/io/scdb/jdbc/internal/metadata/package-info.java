/** Database metadata: fixed facts, and queries over information_schema. */
@NullMarked
package io.scdb.jdbc.internal.metadata;

import org.jspecify.annotations.NullMarked;
