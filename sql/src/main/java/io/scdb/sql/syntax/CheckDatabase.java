package io.scdb.sql.syntax;

/** CHECK DATABASE. */
public record CheckDatabase() implements Statement {}
