package io.scdb.sql.write.statement;

import io.scdb.sql.expression.Frame;
import io.scdb.sql.expression.Slot;

/** Takes rows that a statement gives back. */
public interface RowSink {
  void add(Slot[] values, Frame frame);
}
