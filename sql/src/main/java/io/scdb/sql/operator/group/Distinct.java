package io.scdb.sql.operator.group;

import io.scdb.sql.expression.Frame;
import io.scdb.sql.expression.Slot;
import io.scdb.sql.operator.Operator;
import io.scdb.sql.operator.RowCursor;
import io.scdb.sql.spill.Budget;
import io.scdb.sql.spill.KeyTable;
import java.util.List;

/** Returns each key once. Until the keys outgrow memory, it returns each as soon as it is met. */
final class Distinct implements Operator {
  private final KeyedInput input;

  Distinct(Operator input, List<Slot> keys) {
    this.input = new KeyedInput(input, keys, List.of());
  }

  @Override
  public RowCursor open(Frame frame) {
    long budget = Budget.of(frame);
    KeyedInput.Passes rows = input.open(frame);
    return new RowCursor() {
      private KeyTable seen = new KeyTable(rows.codec);

      @Override
      public boolean next() {
        while (!nextInPass()) {
          if (!rows.nextPass()) {
            return false;
          }
          seen = new KeyTable(rows.codec);
        }
        return true;
      }

      private boolean nextInPass() {
        while (rows.next()) {
          if (seen.find(rows.key) != KeyTable.ABSENT) {
            continue;
          }
          if (seen.size() == 0 || seen.memory() <= budget) {
            seen.add(rows.key);
            return true;
          }
          rows.postpone();
        }
        return false;
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }
}
