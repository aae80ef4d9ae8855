package io.scdb.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a value ends, its chain or file is freed while the database stays open. */
class SpaceTest extends ValuesTestBase {
  private static final String TABLE =
      "CREATE TABLE IF NOT EXISTS t (id INT PRIMARY KEY, chain BLOB, body BLOB)";
  private static final String INSERT = "INSERT INTO t VALUES (1, ?, ?)";
  private static final int ROUNDS = 8;

  private interface Round {
    void run() throws Exception;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM t",
        "UPDATE t SET chain = NULL, body = X'00', id = (SELECT max(id) FROM t) + 1 WHERE id = 1",
        "TRUNCATE t",
        "DROP TABLE t",
        "MERGE INTO t USING (VALUES (1)) AS s (id) ON t.id = s.id WHEN MATCHED THEN DELETE"
      })
  void aStatementFreesWhatItRemoves(String statement) throws Exception {
    leavesNothing(
        () -> {
          insert();
          run(statement);
        });
  }

  @Test
  void aRollbackFreesWhatWasWritten() throws Exception {
    leavesNothing(
        () -> {
          run("BEGIN");
          insert();
          run("ROLLBACK");
          run("BEGIN");
          run("SAVEPOINT empty");
          insert();
          run("ROLLBACK TO SAVEPOINT empty");
          insert();
          run("DELETE FROM t");
          run("COMMIT");
        });
  }

  @Test
  void aFailedStatementFreesWhatItWrote() throws Exception {
    leavesNothing(
        () -> {
          String twice = INSERT + ", (1, NULL, NULL)";
          fails("23505", twice, bytes(1, CHAIN), bytes(2, FILE));
          run("BEGIN");
          fails("23505", twice, bytes(1, CHAIN), bytes(2, FILE));
          run("COMMIT");
        });
  }

  @Test
  void aStreamThatBreaksOrIsNeverUsedLeavesNothing() throws Exception {
    leavesNothing(
        () -> {
          try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
            insert.setBinaryStream(1, new ByteArrayInputStream(bytes(1, 4 * FILE)));
            for (int length : new int[] {2 * CHAIN, 4 * FILE}) {
              assertThatThrownBy(() -> insert.setBinaryStream(2, breakingAfter(length)))
                  .isInstanceOf(SQLException.class)
                  .hasMessageContaining("the line went dead");
            }
          }
        });
  }

  private void leavesNothing(Round round) throws Exception {
    open("");
    for (int i = 0; i < ROUNDS; i++) {
      run(TABLE);
      round.run();
      assertThat(files(blobs(), "")).isEmpty();
      run("CHECKPOINT");
    }
    assertThat(Files.size(database())).isLessThan(5 * CHAIN);
    assertThat(run("CHECK DATABASE")).isEmpty();
    close();
    assertThat(blobs()).isEmptyDirectory();
  }

  private void insert() throws SQLException {
    run(INSERT, bytes(1, CHAIN), bytes(2, FILE));
  }

  private static InputStream breakingAfter(int length) {
    return new SequenceInputStream(
        new ByteArrayInputStream(bytes(3, length)),
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("the line went dead");
          }
        });
  }
}
