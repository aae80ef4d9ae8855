/** How changes become durable: commits, checkpoints and recovery. */
@NullMarked
package io.scdb.engine.commit;

import org.jspecify.annotations.NullMarked;
