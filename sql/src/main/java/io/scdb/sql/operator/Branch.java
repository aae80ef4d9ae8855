package io.scdb.sql.operator;

import io.scdb.sql.expression.Slot;
import java.util.List;

/** An input whose columns are taken by position. */
public record Branch(Operator input, List<Slot> columns) {}
