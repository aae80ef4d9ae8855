package io.scdb.tck.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.tck.Jvm;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Values far larger than the heap, in a JVM of their own. */
class HugeValueTest extends ValuesTestBase {
  @Test
  void aChainOf100MegabytesFitsA64MegabyteHeap() throws Exception {
    assertThat(roundTrip("fileStream=false", 100L << 20)).endsWith("overflow");
    assertThat(blobs()).doesNotExist();
  }

  @Test
  @Tag("long")
  void aFileOf5GigabytesFitsA64MegabyteHeap() throws Exception {
    assertThat(roundTrip("", 5L << 30)).endsWith("file");
  }

  private String roundTrip(String options, long length) throws IOException, InterruptedException {
    String url = "jdbc:scdb:" + database() + "?" + options;
    return Jvm.run(
        Jvm.java(
            List.of("-Xmx64m", "-XX:+UseSerialGC"), RoundTrip.class, url, Long.toString(length)));
  }

  /** Stores a value, reads it back after reopening, and prints its tier. */
  static final class RoundTrip {
    public static void main(String[] arguments) throws Exception {
      long length = Long.parseLong(arguments[1]);
      MessageDigest written = MessageDigest.getInstance("SHA-256");
      try (Connection connection = DriverManager.getConnection(arguments[0])) {
        run(connection, "CREATE TABLE t (id INT PRIMARY KEY, body BLOB)");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (1, ?)");
        insert.setBinaryStream(1, new DigestInputStream(new Content(0, length), written));
        insert.execute();
      }
      try (Connection connection = DriverManager.getConnection(arguments[0])) {
        // A sort and a join carry the value without loading it.
        ResultSet row =
            connection
                .createStatement()
                .executeQuery(
                    "SELECT a.body, length(b.body), scdb_tier(a.body)"
                        + " FROM t a JOIN t b ON a.id + 1 = b.id + 1 ORDER BY -a.id");
        row.next();
        Blob blob = row.getBlob(1);
        assertThat(row.getLong(2)).isEqualTo(length).isEqualTo(blob.length());
        for (long from = length - 100; from > 0; from -= length / 13) {
          assertThat(blob.getBytes(from + 1, 100))
              .isEqualTo(new Content(from, length).readNBytes(100));
        }
        MessageDigest read = MessageDigest.getInstance("SHA-256");
        new DigestInputStream(blob.getBinaryStream(), read)
            .transferTo(OutputStream.nullOutputStream());
        assertThat(read.digest()).isEqualTo(written.digest());
        System.out.print(row.getString(3));
      }
    }
  }

  /** A random block, over and over. Its length is prime, so no two frames are alike. */
  private static final class Content extends InputStream {
    private static final byte[] BLOCK = bytes(1, 1_000_003);
    private final long end;
    private long position;

    Content(long position, long end) {
      this.position = position;
      this.end = end;
    }

    @Override
    public int read() {
      return position == end ? -1 : BLOCK[(int) (position++ % BLOCK.length)] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
      int start = (int) (position % BLOCK.length);
      int count = (int) Math.min(Math.min(length, BLOCK.length - start), end - position);
      System.arraycopy(BLOCK, start, target, offset, count);
      position += count;
      return count == 0 && length > 0 ? -1 : count;
    }
  }
}
