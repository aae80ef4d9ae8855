package io.scdb.sql.access;

import io.scdb.sql.expression.Frame;
import io.scdb.sql.expression.FrameLayout;
import io.scdb.sql.operator.Operator;
import io.scdb.sql.operator.RowCursor;

/** Reads a table's own tree: whole, or by primary key. */
public final class TableScan implements Operator {
  private final KeySearch search;
  private final RowTest rows;
  private final int state;

  public TableScan(KeySearch search, RowTest rows, FrameLayout layout) {
    this.search = search;
    this.rows = rows;
    this.state = layout.state();
  }

  @Override
  public RowCursor open(Frame frame) {
    if (frame.state(state) instanceof Cursor kept && kept.isCurrent()) {
      return kept.restart();
    }
    Cursor cursor = new Cursor(frame);
    frame.setState(state, cursor);
    return cursor.restart();
  }

  private final class Cursor extends SearchCursor {
    Cursor(Frame frame) {
      super(search, frame);
    }

    @Override
    public boolean next() {
      while (nextEntry()) {
        if (rows.passes(entries, frame)) {
          return true;
        }
      }
      return false;
    }
  }
}
