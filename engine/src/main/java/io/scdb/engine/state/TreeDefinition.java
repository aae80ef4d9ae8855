package io.scdb.engine.state;

import io.scdb.engine.io.ByteReader;
import io.scdb.engine.io.ByteWriter;

/**
 * What never changes about a tree.
 *
 * @param table the tree whose lock covers this one; its own id if it has no owner
 */
public record TreeDefinition(String name, int table, boolean temporary, long createdMillis) {
  public static TreeDefinition read(ByteReader in) {
    return new TreeDefinition(in.getText(), in.getIntNumber(), in.getByte() != 0, in.getNumber());
  }

  public void write(ByteWriter out) {
    out.putText(name);
    out.putNumber(table);
    out.putByte(temporary ? 1 : 0);
    out.putNumber(createdMillis);
  }
}
