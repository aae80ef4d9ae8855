package io.scdb.shell.schema;

import java.util.List;

/** An index that no constraint brings with it. */
public record Index(String name, boolean unique, List<Part> parts) {
  /** A column's name, or else an expression. */
  public record Part(String text, boolean expression, boolean descending) {}
}
