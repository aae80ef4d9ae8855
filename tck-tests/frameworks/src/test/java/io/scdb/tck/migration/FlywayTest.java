package io.scdb.tck.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class FlywayTest {
  private String url;
  private JdbcTemplate jdbc;

  @BeforeEach
  void chooseDatabase(@TempDir Path folder) {
    url = "jdbc:scdb:" + folder.resolve("app") + "?sync=normal";
    jdbc = new JdbcTemplate(new DriverManagerDataSource(url));
  }

  @Test
  void migratesItsOwnSchemaAndCleansIt() {
    Flyway flyway = configure("flyway/good").schemas("My \"App\"").cleanDisabled(false).load();
    assertThat(flyway.migrate().migrationsExecuted).isEqualTo(2);
    assertThat(flyway.migrate().migrationsExecuted).isZero();
    assertThat(
            jdbc.queryForList(
                "SELECT body || stars FROM \"My \"\"App\"\"\".notes ORDER BY id", String.class))
        .containsExactly("it's; first3", "'; second3");
    flyway.clean();
    assertThat(tables()).isEmpty();
  }

  @Test
  void aFailedMigrationLeavesNothingBehind() {
    Flyway flyway = configure("flyway/good", "flyway/broken").cleanDisabled(false).load();
    assertThatThrownBy(flyway::migrate)
        .isInstanceOf(FlywayException.class)
        .hasMessageContaining("23505");
    assertThat(flyway.info().current().getVersion()).hasToString("2");
    assertThat(tables()).contains("notes").doesNotContain("half_done");
    flyway.clean();
    assertThat(tables()).isEmpty();
  }

  @Test
  void baselinesAnExistingDatabase() {
    jdbc.execute("CREATE TABLE notes (id INTEGER)");
    assertThat(configure("flyway/good").baselineOnMigrate(true).load().migrate().migrationsExecuted)
        .isEqualTo(1);
  }

  @Test
  void twoAtOnceApplyEachMigrationOnce() {
    Supplier<Integer> migrate = () -> configure("flyway/good").load().migrate().migrationsExecuted;
    CompletableFuture<Integer> other = CompletableFuture.supplyAsync(migrate);
    assertThat(migrate.get() + other.join()).isEqualTo(2);
  }

  @Test
  void splitsAtNoSemicolonOfAStringAndMaintainsOutsideATransaction() {
    configure("flyway/dialect").load().migrate();
    assertThat(jdbc.queryForList("SELECT body FROM notes ORDER BY 1", String.class))
        .containsExactly("a; 'b", "c; $$ (d", "e'; f");
    assertThat(jdbc.queryForObject("SHOW user_version", Integer.class)).isEqualTo(2);
  }

  private FluentConfiguration configure(String... locations) {
    return Flyway.configure().dataSource(url, null, null).locations(locations);
  }

  private List<String> tables() {
    return jdbc.queryForList(
        "SELECT table_name FROM information_schema.tables WHERE table_schema NOT IN ('information_schema', 'scdb')",
        String.class);
  }
}
