package io.scdb.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The views scdb.stats, settings, sessions and locks. */
@Timeout(60)
class ActivityViewsTest {
  @TempDir Path folder;

  private String url() {
    return "jdbc:scdb:" + folder.resolve("app.scdb");
  }

  @Test
  void statsFollowTheWorkDone() throws Exception {
    try (Client client = Client.of(url())) {
      client.run("CREATE TABLE t (id INT PRIMARY KEY)");
      long commits = figure(client, "commits");
      long forces = figure(client, "log_forces");
      long checkpoints = figure(client, "checkpoints");
      long statements = figure(client, "plan_cache_statements");
      client.run("INSERT INTO t VALUES (1); INSERT INTO t VALUES (2); CHECKPOINT");
      assertThat(figure(client, "commits")).isEqualTo(commits + 2);
      assertThat(figure(client, "log_forces")).isGreaterThanOrEqualTo(forces + 2);
      assertThat(figure(client, "checkpoints")).isGreaterThan(checkpoints);
      assertThat(figure(client, "plan_cache_statements")).isGreaterThan(statements);
      assertThat(figure(client, "file_pages") * figure(client, "page_size"))
          .isEqualTo(Files.size(folder.resolve("app.scdb")));
    }
  }

  @Test
  void settingsAreThoseInForceAndNoViewShowsThePassword() throws Exception {
    Client.of(url() + "?pageSize=1024").close();
    try (Client first = Client.of(url() + "?sync=normal&lockTimeout=1s&password=hunter2");
        Client second = Client.of(url() + "?lockTimeout=2s&password=hunter2")) {
      assertThat(
              second.run(
                  "SELECT name, value, scope FROM scdb.settings"
                      + " WHERE value <> default_value ORDER BY name"))
          .isEqualTo("lockTimeout,2s,connection pageSize,1024,database sync,normal,database");
      for (String view : List.of("stats", "settings", "sessions", "locks")) {
        assertThat(first.run("SELECT * FROM scdb." + view)).doesNotContain("hunter2");
      }
    }
  }

  @Test
  void sessionsAndLocksShowWhoWaitsForWhom() throws Exception {
    try (Client holder = Client.of(url() + "?user=ada");
        Client watcher = Client.of(url() + "?user=eve")) {
      holder.run("CREATE TABLE t (id INT PRIMARY KEY, n INT); INSERT INTO t VALUES (1, 0)");
      holder.begin(Connection.TRANSACTION_READ_COMMITTED);
      holder.run("UPDATE t SET n = 1");
      try (Client waiter = Client.of(url() + "?user=bob&lockTimeout=60s")) {
        Client.Waiting waiting = waiter.startWaiting("UPDATE t SET n = 2");
        assertThat(
                watcher.run(
                    "SELECT user_name, in_transaction, object, mode, granted"
                        + " FROM scdb.locks JOIN scdb.sessions USING (session_id)"
                        + " WHERE row_key IS NOT NULL ORDER BY 1"))
            .isEqualToIgnoringCase(
                "ada,true,table public.t,UPDATE,true bob,true,table public.t,UPDATE,false");
        holder.connection().commit();
        assertThat(waiting.outcome()).isEqualTo("1");
      }
      assertThat(watcher.run("SELECT * FROM scdb.locks")).isEmpty();
      assertThat(
              watcher.run(
                  "SELECT user_name, is_current, in_transaction FROM scdb.sessions WHERE NOT is_guest"))
          .isEqualToIgnoringCase("ada,false,false eve,true,false");
    }
  }

  private static long figure(Client client, String name) throws SQLException {
    return Long.parseLong(client.run("SELECT value FROM scdb.stats WHERE name = '" + name + "'"));
  }
}
