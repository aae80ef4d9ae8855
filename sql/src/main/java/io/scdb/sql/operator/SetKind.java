package io.scdb.sql.operator;

/** A set operation. */
public enum SetKind {
  UNION,
  INTERSECT,
  EXCEPT
}
