package io.scdb.sql.type;

/** The form in which the executor holds a type's values. */
public enum Representation {
  LONG,
  DOUBLE,
  OBJECT
}
