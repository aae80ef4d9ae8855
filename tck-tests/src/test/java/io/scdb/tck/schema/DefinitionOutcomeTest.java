package io.scdb.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What schema statements leave after a rollback or a commit, and what they tell their caller. */
class DefinitionOutcomeTest extends SchemaTestBase {
  private static final String CHANGES =
      """
      CREATE SCHEMA s;
      CREATE TABLE s.copy AS SELECT * FROM t;
      ALTER TABLE t DROP PRIMARY KEY CASCADE, ADD PRIMARY KEY (code), DROP id CASCADE;
      UPDATE t SET body = body || code;
      CREATE INDEX ON t (length(body));
      TRUNCATE child;
      ALTER TABLE child RENAME TO orphan
      """;

  private Connection connection;

  @BeforeEach
  void createTables() throws SQLException {
    connection = connect();
    run(
        connection,
        """
        CREATE TABLE t (id SERIAL PRIMARY KEY, code INT UNIQUE, body TEXT);
        CREATE TABLE child (t INT REFERENCES t);
        CREATE VIEW v AS SELECT id FROM t;
        INSERT INTO t (code, body) VALUES (2, repeat('a', 300000)), (1, repeat('b', 9000));
        INSERT INTO child VALUES (1)
        """);
  }

  @Test
  void aRollbackOrACloseUndoesEverything() throws SQLException {
    List<String> before = describe(connection);
    connection.setAutoCommit(false);
    Savepoint start = connection.setSavepoint();
    run(connection, CHANGES);
    assertThat(describe(connection)).isNotEqualTo(before);
    assertThat(describe(connect())).isEqualTo(before);
    connection.rollback(start);
    assertThat(describe(connection)).isEqualTo(before);
    run(connection, CHANGES);
    connection.rollback();
    assertThat(describe(connection)).isEqualTo(before);
    run(connection, CHANGES + "; CHECKPOINT");
    closeAll();
    assertThat(describe(connect())).isEqualTo(before);
  }

  @Test
  void aCommitKeepsEverything() throws SQLException {
    connection.setAutoCommit(false);
    run(connection, CHANGES);
    List<String> changed = describe(connection);
    connection.commit();
    closeAll();
    assertThat(describe(connect())).isEqualTo(changed);
  }

  @Test
  void whatIsSkippedOrAlsoDroppedIsAWarning() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("DROP TABLE IF EXISTS absent, t CASCADE");
      List<String> warnings = new ArrayList<>();
      for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
        warnings.add(next.getMessage());
      }
      assertThat(warnings)
          .containsExactly(
              "table \"absent\" does not exist; skipped",
              "CASCADE also drops view \"v\"",
              "CASCADE also drops the foreign key \"child_t_fkey\" of table \"child\"");
    }
  }

  private static List<String> describe(Connection connection) throws SQLException {
    List<String> facts = new ArrayList<>();
    for (String view :
        List.of("schemata", "columns", "views", "sequences", "key_column_usage", "index_columns")) {
      facts.addAll(query(connection, "SELECT * FROM information_schema." + view));
    }
    facts.addAll(query(connection, "SELECT code, md5(body) FROM t ORDER BY code"));
    return facts;
  }
}
