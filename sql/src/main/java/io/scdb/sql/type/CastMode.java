package io.scdb.sql.type;

/** Why a value is converted, which decides the conversions allowed. */
public enum CastMode {
  /** To fit an operator or function. */
  IMPLICIT,
  /** To be stored in a column. */
  ASSIGNMENT,
  /** Because the statement says so. */
  EXPLICIT
}
