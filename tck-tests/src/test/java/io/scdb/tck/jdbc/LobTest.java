package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LobTest extends JdbcSuite {
  /** One size in each tier, and one past what a Blob that is being written keeps in memory. */
  private static final int[] SIZES = {0, 100, 20_000, 256 * 1024, 256 * 1024 + 1, 1_200_000};

  private interface Setter {
    void set(PreparedStatement statement) throws SQLException;
  }

  @BeforeEach
  void createTable() throws SQLException {
    run("CREATE TABLE docs (id INTEGER PRIMARY KEY, body BLOB, words CLOB)");
  }

  @Test
  void everyBinarySetterMeetsEveryGetter() throws Exception {
    for (int size : SIZES) {
      byte[] body = bytes(size);
      byte[] longer = Arrays.copyOf(body, size + 5);
      for (Setter setter :
          List.<Setter>of(
              s -> s.setBytes(1, body),
              s -> s.setBinaryStream(1, new ByteArrayInputStream(body)),
              s -> s.setBinaryStream(1, new ByteArrayInputStream(longer), size),
              s -> s.setBlob(1, new ByteArrayInputStream(longer), size),
              s -> s.setObject(1, new ByteArrayInputStream(body)),
              s -> s.setBlob(1, newBlob(body)))) {
        ResultSet row = store("body", setter);
        assertThat(Arrays.equals(row.getBytes(1), body)).isTrue();
        assertThat(Arrays.equals(row.getBinaryStream(1).readAllBytes(), body)).isTrue();
        Blob blob = (Blob) row.getObject(1);
        assertThat(blob.length()).isEqualTo(size);
        assertThat(blob.getBytes(size / 2 + 1, 10))
            .isEqualTo(Arrays.copyOfRange(body, size / 2, Math.min(size, size / 2 + 10)));
      }
    }
  }

  @Test
  void everyTextSetterMeetsEveryGetter() throws Exception {
    for (int size : SIZES) {
      String words = "a" + "é🚀".repeat(size / 3);
      for (Setter setter :
          List.<Setter>of(
              s -> s.setString(1, words),
              s -> s.setCharacterStream(1, new StringReader(words)),
              s -> s.setNClob(1, new StringReader(words + "more"), words.length()),
              s -> s.setObject(1, newClob(words)))) {
        ResultSet row = store("words", setter);
        assertThat(row.getString(1).equals(words)).isTrue();
        assertThat(read(row.getCharacterStream(1)).equals(words)).isTrue();
        assertThat(row.getAsciiStream(1).readAllBytes())
            .hasSize(words.codePointCount(0, words.length()));
        Clob clob = row.getClob(1);
        assertThat(clob.length()).isEqualTo(words.length());
        for (int from = Math.max(0, words.length() - 6); from < words.length(); from++) {
          assertThat(clob.getSubString(from + 1, 2))
              .isEqualTo(words.substring(from, Math.min(words.length(), from + 2)));
        }
      }
    }
  }

  @Test
  void aHandleOutlivesItsResultTransactionAndRow() throws Exception {
    byte[] body = bytes(600_000);
    ResultSet row = store("body", s -> s.setBytes(1, body));
    Blob blob = row.getBlob(1);
    InputStream stream = row.getBinaryStream(1);
    row.getStatement().close();
    run("DROP TABLE docs", "CHECKPOINT");
    createTable();
    assertThat(Arrays.equals(stream.readAllBytes(), body)).isTrue();
    assertThat(Arrays.equals(store("body", s -> s.setBlob(1, blob)).getBytes(1), body)).isTrue();
    InputStream late = blob.getBinaryStream();
    blob.free();
    blob.free();
    fails("55000", blob::length);
    assertThatThrownBy(late::read).isInstanceOf(IOException.class).hasMessageContaining("freed");
  }

  @Test
  void aBlobIsEditedLikeAnArrayAndItsRowIsNot() throws Exception {
    byte[] original = bytes(1_100_000);
    Blob blob = store("body", s -> s.setBytes(1, original)).getBlob(1);
    byte[] model = original.clone();
    Random random = new Random(7);
    for (int step = 0; step < 100; step++) {
      int at = model.length - random.nextInt(60_000);
      if (step % 4 == 3) {
        blob.truncate(at);
        model = Arrays.copyOf(model, at);
      } else {
        byte[] patch = bytes(random.nextInt(60_000));
        blob.setBytes(at + 1, patch);
        model = Arrays.copyOf(model, Math.max(model.length, at + patch.length));
        System.arraycopy(patch, 0, model, at, patch.length);
      }
    }
    assertThat(Arrays.equals(blob.getBinaryStream().readAllBytes(), model)).isTrue();
    assertThat(Arrays.equals(firstRow("SELECT body FROM docs").getBytes(1), original)).isTrue();
    fails("22023", () -> blob.setBytes(blob.length() + 2, new byte[1]));
    fails("22023", () -> blob.getBytes(0, 1));
    fails("22023", () -> blob.getBinaryStream(1, blob.length() + 1));
  }

  @Test
  void aClobIsSearchedAndEdited() throws Exception {
    String words = "ab".repeat(200_000) + "abac🚀";
    Clob clob = store("words", s -> s.setString(1, words)).getClob(1);
    assertThat(clob.position("ababac", 1)).isEqualTo(words.indexOf("ababac") + 1);
    assertThat(clob.position(newClob("ba"), 3)).isEqualTo(4);
    assertThat(clob.position("cc", 1)).isEqualTo(-1);
    clob.truncate(3);
    clob.setString(3, "xyz", 1, 2);
    clob.setAsciiStream(5).write('!');
    assertThat(read(clob.getCharacterStream(2, 4))).isEqualTo("byz!");
    assertThat(newBlob(new byte[] {-1, -1, -1, 2}).position(new byte[] {-1, -1, 2}, 1))
        .isEqualTo(2);
  }

  @Test
  void aStreamThatBreaksStoresNothing() throws SQLException {
    PreparedStatement insert = prepare("INSERT INTO docs (id, body) VALUES (1, ?)");
    for (int size : new int[] {10, 400_000}) {
      assertThat(
              fails(
                      "22023",
                      () ->
                          insert.setBinaryStream(
                              1, new ByteArrayInputStream(bytes(size)), size + 1))
                  .getMessage())
          .contains("ended after " + size);
      InputStream broken =
          new InputStream() {
            private int left = size;

            @Override
            public int read() throws IOException {
              if (--left < 0) {
                throw new IOException("unplugged");
              }
              return 1;
            }
          };
      assertThat(fails("58030", () -> insert.setBinaryStream(1, broken)).getMessage())
          .contains("unplugged");
    }
    fails(
        "22021",
        () -> insert.setCharacterStream(1, new StringReader("a".repeat(400_000) + "\ud83d")));
    fails("07001", insert::execute);
  }

  @Test
  void aBoundStreamServesABatchAndLaterExecutions() throws Exception {
    PreparedStatement insert = prepare("INSERT INTO docs (id, body) VALUES (?, ?)");
    for (int id = 1; id <= 3; id++) {
      insert.setInt(1, id);
      insert.setBinaryStream(2, new ByteArrayInputStream(bytes(300_000 + id)));
      insert.addBatch();
    }
    insert.executeBatch();
    insert.setInt(1, 4);
    insert.execute();
    insert.close();
    run("DELETE FROM docs WHERE id = 3", "CHECKPOINT");
    ResultSet rows =
        connection
            .createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)
            .executeQuery("SELECT body FROM docs ORDER BY id");
    rows.afterLast();
    for (int size : new int[] {300_003, 300_002, 300_001}) {
      rows.previous();
      assertThat(Arrays.equals(rows.getBytes(1), bytes(size))).isTrue();
    }
  }

  @Test
  void aLengthOfMinusOneIsUnknown() throws SQLException {
    PreparedStatement select = connection.prepareStatement("SELECT length(?), length(?)");
    select.setBinaryStream(1, new ByteArrayInputStream(new byte[3]), -1);
    select.setCharacterStream(2, new StringReader("ab"), -1L);
    assertThat(lines(select.executeQuery())).containsExactly("3|2");
    fails("22023", () -> select.setBlob(1, new ByteArrayInputStream(new byte[3]), -2));
  }

  private ResultSet store(String column, Setter setter) throws SQLException {
    run("DELETE FROM docs");
    try (PreparedStatement insert =
        prepare("INSERT INTO docs (id, " + column + ") VALUES (1, ?)")) {
      setter.set(insert);
      insert.execute();
    }
    return firstRow("SELECT " + column + " FROM docs");
  }

  private Blob newBlob(byte[] content) throws SQLException {
    Blob blob = connection.createBlob();
    blob.setBytes(1, content);
    return blob;
  }

  private Clob newClob(String content) throws SQLException {
    Clob clob = connection.createClob();
    clob.setString(1, content);
    return clob;
  }

  private static byte[] bytes(int size) {
    byte[] bytes = new byte[size];
    new SplittableRandom(size).nextBytes(bytes);
    return bytes;
  }

  private static String read(Reader reader) throws IOException {
    StringWriter text = new StringWriter();
    reader.transferTo(text);
    return text.toString();
  }
}
