package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Database;
import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import io.scdb.tck.benchmark.database.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;

/** A table of values of one size. They differ in their first bytes, which hold the row's id. */
final class Archive {
  private static final int VALUES_TO_CHECK = 20;

  private final Database database;
  private final Tier tier;
  private final byte[] content;

  /** Is used again, since making an array of megabytes takes longer than filling it. */
  private final byte[] readBack;

  private final Connection writer;
  private final PreparedStatement insert;
  private final PreparedStatement select;
  private int written;
  private int lastRead;

  /** Creates the table, with the values that {@link #read} goes through. */
  Archive(Engine engine, Map<String, String> options, Tier tier, byte[] content)
      throws IOException, SQLException {
    this.tier = tier;
    this.content = content;
    this.readBack = new byte[content.length + 1];
    database = new Database(engine, Durability.FORCED, options, Scratch.newFolder());
    database.execute(
        "CREATE TABLE archive (id INTEGER PRIMARY KEY, content " + tier.columnType() + ")");
    writer = database.connectWriter();
    insert = writer.prepareStatement("INSERT INTO archive VALUES (?, ?)");
    select = database.connect().prepareStatement("SELECT content FROM archive WHERE id = ?");
    while (written < tier.valuesToRead()) {
      // An engine may keep the array of a value that is not committed yet.
      insert(content.clone());
    }
    database.commit(writer);
    if (engine == Engine.SCDB) {
      String query =
          "SELECT count(*) FROM archive WHERE upper(scdb_tier(content)) = '" + tier + "'";
      Answers.check(query, written, database.number(query));
    }
  }

  /** Stores one more value, with a forced commit. */
  void write() throws SQLException {
    insert(content);
    database.commit(writer);
  }

  /** Reads a whole value and compares every byte. */
  void read() throws SQLException {
    lastRead = (lastRead + 1) % tier.valuesToRead();
    check(lastRead);
  }

  /** The share of the values' bytes that scdb stores. */
  double storedShare() throws SQLException {
    long stored =
        database.number("SELECT sum(stored_bytes) FROM scdb.storage WHERE table_name = 'archive'");
    return (double) stored / written / content.length;
  }

  void checkAndDiscard() throws IOException, SQLException {
    Answers.check("the values", written, database.number("SELECT count(*) FROM archive"));
    for (int id = written - 1; id >= 0; id -= 1 + written / VALUES_TO_CHECK) {
      check(id);
    }
    database.discard();
  }

  private void insert(byte[] value) throws SQLException {
    ByteBuffer.wrap(value).putInt(written);
    insert.setInt(1, written++);
    insert.setBytes(2, value);
    Answers.check("the values inserted", 1, insert.executeUpdate());
  }

  private void check(int id) throws SQLException {
    select.setInt(1, id);
    try (ResultSet rows = select.executeQuery()) {
      rows.next();
      int length;
      try (InputStream value = rows.getBinaryStream(1)) {
        length = value.readNBytes(readBack, 0, readBack.length);
      } catch (IOException e) {
        throw new SQLException(e);
      }
      Answers.check("the id in a value", id, ByteBuffer.wrap(readBack).getInt());
      Answers.check(
          "the first wrong byte of a value",
          -1,
          Arrays.mismatch(content, Integer.BYTES, content.length, readBack, Integer.BYTES, length));
    }
  }
}
