package io.scdb.sql.operator.join;

import io.scdb.sql.encoding.KeyBuilder;
import io.scdb.sql.expression.Expression;
import io.scdb.sql.expression.Frame;
import io.scdb.sql.expression.FrameLayout;
import io.scdb.sql.expression.Slot;
import io.scdb.sql.operator.LeafCursor;
import io.scdb.sql.operator.Operator;
import io.scdb.sql.operator.RowCursor;
import io.scdb.sql.spill.Budget;
import io.scdb.sql.spill.RowBuffer;
import io.scdb.sql.spill.RowFormat;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Stands in for a missing index under a correlated subquery. The first time it is opened it just
 * reads its input. The second time it hashes it, and from then on gives only the rows whose keys
 * may equal the probes, so the equalities must still be checked above it.
 */
public final class HashLookUp implements Operator {
  private static final int BYTES_FOR_EACH_ROW = 16;
  private static final int END = -1;

  private final Operator input;
  private final List<Expression> keys;
  private final List<Expression> probes;
  private final RowFormat format;
  private final int state;

  private enum Stage {
    OPENED_ONCE,
    TOO_LARGE
  }

  /** The input and the keys must not depend on anything that changes within a frame. */
  public HashLookUp(
      Operator input,
      List<Expression> keys,
      List<Expression> probes,
      List<Slot> carried,
      FrameLayout layout) {
    this.input = input;
    this.keys = List.copyOf(keys);
    this.probes = List.copyOf(probes);
    this.format = new RowFormat(carried);
    this.state = layout.state();
  }

  @Override
  public RowCursor open(Frame frame) {
    Object stage = frame.state(state);
    if (stage == null) {
      frame.setState(state, Stage.OPENED_ONCE);
    } else if (stage == Stage.OPENED_ONCE) {
      Chains chains = new Chains(frame);
      frame.setState(state, chains.fill() ? chains : Stage.TOO_LARGE);
    }
    return frame.state(state) instanceof Chains chains ? chains.seek() : input.open(frame);
  }

  /** The rows, which may spill, and in memory a chain of row numbers for each bucket. */
  private final class Chains implements LeafCursor {
    private final Frame frame;
    private final RowBuffer rows;
    private final RowBuffer.Reader reader;
    private final KeyBuilder key = new KeyBuilder();
    private final CRC32C checksum = new CRC32C();
    private int[] hashes = new int[16];
    private int[] following = new int[0];
    private int[] buckets = new int[0];
    private int hash;
    private int row;

    Chains(Frame frame) {
      this.frame = frame;
      rows = new RowBuffer(frame, format, Budget.of(frame));
      frame.onClose(rows::close);
      reader = rows.reader();
    }

    boolean fill() {
      long mostRows = Math.min(Budget.of(frame) / BYTES_FOR_EACH_ROW, 1 << 28);
      int count = 0;
      try (RowCursor cursor = input.open(frame)) {
        while (cursor.next()) {
          if (count == mostRows) {
            rows.clear();
            return false;
          } else if (hash(keys)) {
            hashes = count < hashes.length ? hashes : Arrays.copyOf(hashes, 2 * count);
            hashes[count++] = hash;
            rows.add();
          }
        }
      }
      following = new int[count];
      buckets = new int[2 * Integer.highestOneBit(count + 1)];
      Arrays.fill(buckets, END);
      // Linking from the last row back leaves each chain in the input's order.
      for (int number = count - 1; number >= 0; number--) {
        int bucket = hashes[number] & (buckets.length - 1);
        following[number] = buckets[bucket];
        buckets[bucket] = number;
      }
      return true;
    }

    /** Sets {@link #hash}, unless a part is NULL and so equals nothing. */
    private boolean hash(List<Expression> parts) {
      key.reset();
      for (int place = 0; place < parts.size(); place++) {
        if (!key.append(parts.get(place), frame, false)) {
          return false;
        }
      }
      checksum.reset();
      checksum.update(key.buffer(), 0, key.length());
      hash = (int) checksum.getValue();
      return true;
    }

    RowCursor seek() {
      row = hash(probes) ? buckets[hash & (buckets.length - 1)] : END;
      return this;
    }

    @Override
    public boolean next() {
      while (row != END) {
        frame.step();
        int candidate = row;
        row = following[candidate];
        if (hashes[candidate] == hash) {
          reader.read(candidate);
          return true;
        }
      }
      return false;
    }
  }
}
