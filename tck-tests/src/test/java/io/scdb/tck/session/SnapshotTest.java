package io.scdb.tck.session;

import static java.sql.Connection.TRANSACTION_READ_COMMITTED;
import static java.sql.Connection.TRANSACTION_REPEATABLE_READ;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a transaction may do with an old snapshot, and how long it keeps one. */
class SnapshotTest extends ThreeClients {
  @Test
  void aFailedSchemaChangeDoesNotLetWritesBypassANewIndex() throws Exception {
    first.begin(TRANSACTION_REPEATABLE_READ);
    first.run("SELECT * FROM t");
    second.run("CREATE UNIQUE INDEX t_n ON t (n)");

    assertThat(first.attempt("ALTER TABLE t ADD COLUMN m INTEGER")).isEqualTo("!40001");
    assertThat(first.attempt("INSERT INTO t VALUES (3, 10)")).isEqualTo("!40001");
    first.run("COMMIT");
  }

  @Test
  void aSchemaChangeDoesNotLetWritesBypassANewForeignKey() throws Exception {
    first.begin(TRANSACTION_REPEATABLE_READ);
    first.run("SELECT * FROM t");
    second.run("CREATE TABLE child (parent INTEGER REFERENCES t); INSERT INTO child VALUES (1)");

    assertThat(first.attempt("CREATE INDEX t_n ON t (n)")).isEqualTo("!40001");
    assertThat(first.attempt("DELETE FROM t")).isEqualTo("!40001");
    first.run("COMMIT");
  }

  @ParameterizedTest
  @CsvSource({TRANSACTION_READ_COMMITTED + ",0", TRANSACTION_REPEATABLE_READ + ",1"})
  void anIdleTransactionKeepsOnlyWhatItMayStillRead(int level, int kept) throws Exception {
    second.run("CREATE TABLE large (body TEXT); INSERT INTO large VALUES (repeat('x', 300000))");
    first.begin(level);
    first.run("SELECT * FROM t");
    second.run("DELETE FROM large");

    assertThat(valueFiles()).isEqualTo(kept);
  }

  private long valueFiles() throws IOException {
    try (Stream<Path> paths = Files.walk(directory)) {
      return paths.filter(path -> path.toString().endsWith(".bin")).count();
    }
  }
}
