package io.scdb.engine.api;

import java.time.Duration;

/**
 * How a transaction behaves.
 *
 * @param owner names the transaction's session in lock listings and deadlock messages
 * @param cancellation run every few milliseconds of a lock wait; it throws to end the wait
 */
public record TransactionOptions(
    Isolation isolation,
    boolean readOnly,
    Duration lockTimeout,
    long owner,
    Runnable cancellation) {}
