package io.scdb.engine;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;

/** Gathers what the engine logs, and keeps it off the console, until it is closed. */
final class Warnings implements AutoCloseable {
  /** Held, since a logger that is collected forgets its filter. */
  private final Logger logger = Logger.getLogger("io.scdb");

  private final List<String> messages = new CopyOnWriteArrayList<>();

  Warnings() {
    logger.setFilter(
        record -> {
          messages.add(record.getMessage());
          return false;
        });
  }

  List<String> messages() {
    return messages;
  }

  @Override
  public void close() {
    logger.setFilter(null);
  }
}
