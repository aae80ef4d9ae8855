package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What JDBC objects hold keeps a deleted value's file, until they are closed or dropped. */
@Timeout(60)
class ReleaseTest {
  @TempDir Path folder;
  private Connection connection;

  @BeforeEach
  void openDatabase() throws SQLException {
    connection = DriverManager.getConnection(Location.FILE.url(folder));
    connection.createStatement().execute("CREATE TABLE t (body BLOB)");
  }

  @AfterEach
  void closeDatabase() throws SQLException {
    connection.close();
  }

  @Test
  void aShortStreamTouchesNoFileAndALongOneGoesWithItsStatement() throws Exception {
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)");
    insert.setBinaryStream(1, new ByteArrayInputStream(new byte[256 * 1024]));
    assertThat(files()).isZero();
    insert.setBinaryStream(1, new ByteArrayInputStream(new byte[300_000]));
    assertThat(files()).isEqualTo(1);
    insert.close();
    awaitNoFiles();
  }

  @ParameterizedTest
  @ValueSource(strings = {"result", "blob", "stream"})
  void whatIsUnreachableIsReleased(String kind) throws Exception {
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)")) {
      insert.setBytes(1, new byte[300_000]);
      insert.execute();
    }
    AtomicReference<Object> holder = new AtomicReference<>(hold(kind));
    connection.createStatement().execute("DELETE FROM t");
    collect();
    assertThat(files()).isEqualTo(1);
    holder.set(null);
    awaitNoFiles();
  }

  private Object hold(String kind) throws SQLException {
    ResultSet row = connection.createStatement().executeQuery("SELECT body FROM t");
    row.next();
    if (kind.equals("result")) {
      return row;
    }
    try (row) {
      return kind.equals("blob") ? row.getBlob(1) : row.getBlob(1).getBinaryStream();
    }
  }

  private void awaitNoFiles() throws Exception {
    for (int i = 0; i < 50 && files() > 0; i++) {
      collect();
    }
    assertThat(files()).isZero();
  }

  private void collect() throws Exception {
    System.gc();
    Thread.sleep(20);
    connection.createStatement().execute("CHECKPOINT");
  }

  private long files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(path -> path.toString().endsWith(".bin")).count();
    }
  }
}
