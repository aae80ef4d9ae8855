/** The main file as checksummed pages: headers, allocation and reuse. */
@NullMarked
package io.scdb.engine.page;

import org.jspecify.annotations.NullMarked;
