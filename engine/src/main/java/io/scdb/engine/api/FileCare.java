package io.scdb.engine.api;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Looks after a database's external files. Every value given is one of {@link
 * LargeValue.Tier#FILE}, and every {@code cancellation} is run often, and throws to end the call.
 */
public interface FileCare {
  /** The file that holds a value. */
  Path path(LargeValue value);

  boolean isPresent(LargeValue value);

  /** Reads a value's whole file, and tells whether it is there and has the right SHA-256. */
  boolean isSound(LargeValue value, Runnable cancellation);

  /**
   * Throws {@link StorageException.Kind#MISSING_FILE} if files that are missing may merely be out
   * of reach, since the whole folder is gone or was gone when this one was made.
   */
  void requireFolder();

  /**
   * Returns the folder of external files that a backup's path stands for.
   *
   * @param backup a backup's main file, or such a folder itself
   */
  Path backupFolder(Path backup);

  /** Replaces a value's file by that of a backup, and tells whether there was a sound one. */
  boolean restore(LargeValue value, Path backupFolder, Runnable cancellation);

  /** Says that every file was found, so that the folder counts as whole from now on. */
  void noneMissing();

  /** Lists what no row, transaction, snapshot or handle can reach. */
  List<Stray> strays(Runnable cancellation);

  /** Deletes an orphan that {@link #strays} gave. */
  void delete(Stray orphan);

  /** From now on, a read that finds a file missing or damaged restores it from a backup. */
  void recoverFrom(Path backup);

  /** Starts to scan the files, an interval after the last scan, and to log what is amiss. */
  void scanEvery(Duration interval);

  /**
   * Something in the folder that holds no value.
   *
   * @param orphan whether this database wrote it; anything else is never deleted
   */
  record Stray(Path path, boolean orphan, Instant modified) {}
}
