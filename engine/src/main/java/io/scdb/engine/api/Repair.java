package io.scdb.engine.api;

import java.nio.file.Path;
import java.util.List;

/** Restores what a store's user requires of its trees, in a salvaged copy that has no name yet. */
public interface Repair {
  /**
   * Runs once, when all that could be read has been copied.
   *
   * @param file the copy's main file, which is to be closed again
   * @param folder the copy's external files
   */
  void run(Path file, Path folder, List<Loss> losses);
}
