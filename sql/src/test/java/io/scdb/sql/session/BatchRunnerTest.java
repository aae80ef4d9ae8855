package io.scdb.sql.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.sql.Databases;
import io.scdb.sql.api.BatchResult;
import io.scdb.sql.api.ConnectionSettings;
import io.scdb.sql.api.ExecutionOptions;
import io.scdb.sql.api.Session;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchRunnerTest {
  @Test
  void aBatchInAutoCommitModeIsOneCommit(@TempDir Path directory) {
    ConnectionSettings settings =
        ConnectionSettings.parse("jdbc:scdb:" + directory.resolve("batch"));
    List<Object[]> rows = IntStream.range(0, 100).mapToObj(id -> new Object[] {id}).toList();
    Database database = Database.acquire(settings);
    try (Session session = Databases.connect(settings)) {
      session.execute(
          "CREATE TABLE t (id INTEGER PRIMARY KEY)", new Object[0], ExecutionOptions.DEFAULT);
      long before = database.store().statistics().transactions().commits();

      BatchResult result =
          session.executeBatch("INSERT INTO t VALUES (?)", rows, ExecutionOptions.DEFAULT);

      assertThat(result.updateCounts()).hasSize(rows.size()).containsOnly(1);
      assertThat(database.store().statistics().transactions().commits()).isEqualTo(before + 1);
      assertThat(session.inTransaction()).isFalse();
    } finally {
      database.release();
    }
  }
}
