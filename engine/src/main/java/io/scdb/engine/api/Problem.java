package io.scdb.engine.api;

/**
 * Damage that {@link Store#check} found.
 *
 * @param tree the tree that it affects, or 0 for the file's own structures
 * @param treeName the name given to {@link Transaction#createTree}, or that of the structure
 * @param page the page of the main file, or -1 if the damage lies elsewhere
 */
public record Problem(int tree, String treeName, long page, String description) {}
