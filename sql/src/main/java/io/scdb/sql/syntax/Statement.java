package io.scdb.sql.syntax;

/** One parsed statement. */
public interface Statement {}
