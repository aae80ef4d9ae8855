package io.scdb.sql.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.StoreStatistics;
import io.scdb.sql.Databases;
import io.scdb.sql.api.ConnectionSettings;
import io.scdb.sql.api.ExecutionOptions;
import io.scdb.sql.api.Result;
import io.scdb.sql.api.Session;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which statements read large values, by the engine's counters. */
class ValueReadsTest {
  @TempDir Path folder;
  private Session session;
  private Database database;

  @AfterEach
  void close() {
    session.close();
    database.release();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fileStream=true", "fileStream=false"})
  void onlyAStatementThatNeedsAValuesContentReadsIt(String tier) {
    ConnectionSettings settings =
        ConnectionSettings.parse(
            "jdbc:scdb:" + folder.resolve("reads") + "?sync=normal&workMemory=1KB&" + tier);
    session = Databases.connect(settings);
    database = Database.acquire(settings);
    run("CREATE TABLE t (id INT PRIMARY KEY, body TEXT, name TEXT)");
    for (long id = 0; id < 8; id++) {
      run("INSERT INTO t VALUES (?, ?, 'small')", id, "abcd🚀".repeat(1 << 17));
    }

    assertThat(run("SELECT name, id FROM t")).hasSize(8);
    assertThat(run("SELECT length(body) FROM t WHERE body IS NOT NULL")).containsOnly(5L << 17);
    assertThat(run("SELECT a.id, b.body FROM t a JOIN t b ON a.name = b.name ORDER BY -a.id"))
        .hasSize(64);
    assertThat(run("SELECT sum(value_count) FROM scdb.storage WHERE tier <> 'inline'"))
        .hasToString("[8]");
    run("UPDATE t SET name = 'other', id = id + 8");
    run("CREATE INDEX ON t (name)");
    run("DELETE FROM t WHERE id > 8");
    assertThat(reads()).isEqualTo(new StoreStatistics.Values(0, 0));

    // A whole value is 16 frames, on 260 pages. A seek also reads a few entries of its index.
    assertThat(run("SELECT substring(body, 640004, 3) FROM t")).containsExactly("d🚀a");
    assertThat(reads().overflowPagesRead() + reads().filesOpened())
        .isBetween(1L, tier.endsWith("true") ? 12L : 30L);
  }

  private StoreStatistics.Values reads() {
    return database.store().statistics().values();
  }

  /** Returns the first column. */
  private List<Object> run(String sql, Object... parameters) {
    List<Object> values = new ArrayList<>();
    for (Result result : session.execute(sql, parameters, ExecutionOptions.DEFAULT)) {
      while (result.rows() != null && result.rows().next()) {
        values.add(result.rows().get(0));
      }
      StatementRunner.close(result);
    }
    return values;
  }
}
