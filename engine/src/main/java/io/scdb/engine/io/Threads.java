package io.scdb.engine.io;

/** The engine's own threads. */
public final class Threads {
  private Threads() {}

  /** Starts a daemon that inherits nothing which could keep an application's classes loaded. */
  public static Thread start(String name, Runnable task) {
    Thread thread = new Thread(null, task, name, 0, false);
    thread.setContextClassLoader(null);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Waits for a thread to end. An interrupt does not end the wait, and is kept. */
  public static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
