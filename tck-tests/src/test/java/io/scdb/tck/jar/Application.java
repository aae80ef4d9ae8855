package io.scdb.tck.jar;

import java.io.OutputStream;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Uses a database as an application does, with nothing but the JDK. Any fault ends it. */
public final class Application {
  private Application() {}

  /** Takes a URL and the length of a value to stream. */
  public static void main(String[] arguments) throws Exception {
    try (Connection connection = DriverManager.getConnection(arguments[0])) {
      use(connection);
      stream(connection, Long.parseLong(arguments[1]));
    }
    DriverManager.drivers().forEach(driver -> System.out.print(driver.getClass().getName() + ";"));
  }

  /** Touches every stage of the planner, and the texts of its errors. */
  static void use(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          """
          DROP TABLE IF EXISTS t;
          CREATE TABLE t (id INTEGER PRIMARY KEY, name VARCHAR(20) CHECK (name <> ''), body BLOB);
          INSERT INTO t (id, name) VALUES (1, 'a'), (2, 'b'), (3, 'b');
          MERGE INTO t USING (VALUES (3)) v (id) ON t.id = v.id WHEN MATCHED THEN DELETE
          """);
      ResultSet rows =
          statement.executeQuery(
              """
              WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3)
              SELECT DISTINCT upper(name), sum(count(*)) OVER () FROM t JOIN n ON i >= id
              WHERE id IN (SELECT i FROM n) AND EXISTS (SELECT 1 FROM t u WHERE u.id <= t.id)
              GROUP BY name ORDER BY 1 LIMIT 1
              """);
      require(rows.next() && rows.getString(1).equals("A") && rows.getInt(2) == 5, "a wrong row");
      try {
        statement.execute("SELECT name FROM t GROUP BY id + 1");
        require(false, "no error");
      } catch (SQLException e) {
        require(e.getSQLState().equals("42803") && e.getMessage().contains("name"), e.toString());
      }
    }
  }

  /** Sends a value through a new Blob, into a row and back, which the heap may be too small for. */
  private static void stream(Connection connection, long length) throws Exception {
    CRC32 written = new CRC32();
    Blob blob = connection.createBlob();
    try (OutputStream out = blob.setBinaryStream(1)) {
      byte[] block = new byte[1000];
      for (long done = 0; done < length; done += block.length) {
        Arrays.fill(block, (byte) (done / block.length));
        written.update(block);
        out.write(block);
      }
    }
    PreparedStatement update = connection.prepareStatement("UPDATE t SET body = ? WHERE id = 1");
    update.setBlob(1, blob);
    update.execute();
    ResultSet row = connection.createStatement().executeQuery("SELECT body FROM t WHERE id = 1");
    row.next();
    CheckedInputStream read = new CheckedInputStream(row.getBinaryStream(1), new CRC32());
    require(read.transferTo(OutputStream.nullOutputStream()) == length, "a wrong length");
    require(read.getChecksum().getValue() == written.getValue(), "wrong bytes");
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }
}
