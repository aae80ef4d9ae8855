package io.scdb.engine.api;

import org.jspecify.annotations.Nullable;

/**
 * Something that could not be read from a damaged database.
 *
 * @param tree the tree that it affects, or 0 for the file's own structures
 * @param page the page of the main file, or -1 if the damage lies elsewhere
 * @param gap where a tree's entries may be missing; null if the loss is of another kind
 */
public record Loss(int tree, long page, String description, @Nullable Gap gap) {
  /** The keys that were read on either side of a loss; null at an end of the tree. */
  public record Gap(byte @Nullable [] after, byte @Nullable [] before) {}

  public static Loss of(int tree, String description) {
    return new Loss(tree, -1, description, null);
  }
}
