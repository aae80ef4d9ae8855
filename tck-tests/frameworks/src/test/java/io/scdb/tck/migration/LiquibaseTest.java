package io.scdb.tck.migration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.sql.DataSource;
import liquibase.command.CommandScope;
import liquibase.exception.LiquibaseException;
import liquibase.integration.spring.SpringLiquibase;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class LiquibaseTest {
  /** Liquibase would otherwise contact its maker's server. */
  @BeforeAll
  static void stayOffline() {
    System.setProperty("liquibase.analytics.enabled", "false");
  }

  @Test
  void runsAChangelogOnceAndAgainAfterDroppingAll() throws Exception {
    DataSource source = new DriverManagerDataSource("jdbc:scdb:mem:liquibase");
    JdbcTemplate jdbc = new JdbcTemplate(source);
    for (boolean dropFirst : new boolean[] {false, false, true}) {
      migrate(source, "classpath:liquibase/changelog.xml", dropFirst);
      assertThat(
              jdbc.queryForList(
                  "SELECT concat_ws('|', id, surname, active, created, number, pg_typeof(token)) FROM person JOIN surnames USING (surname)",
                  String.class))
          .containsExactly("10|O'Neil|t|2024-01-02 03:04:05|5|uuid");
      assertThat(jdbc.queryForObject("SELECT count(note) FROM purchase", Integer.class)).isZero();
    }
  }

  @Test
  void keepsEveryDetailOfAChangelogAndWritesItBack(@TempDir Path folder) throws Exception {
    DataSource first = new DriverManagerDataSource("jdbc:scdb:mem:details");
    migrate(first, "classpath:liquibase/details.xml", false);
    assertThat(texts(first, "SELECT concat(code, price, id = 1) FROM prices ORDER BY code"))
        .containsExactly("a2t", "b3f");

    Path generated = folder.resolve("generated.xml");
    try (OutputStream out = Files.newOutputStream(generated)) {
      new CommandScope("generateChangelog")
          .addArgumentValue("url", "jdbc:scdb:mem:details")
          .setOutput(out)
          .execute();
    }
    DataSource second = new DriverManagerDataSource("jdbc:scdb:mem:generated");
    migrate(second, generated.toUri().toString(), false);

    for (DataSource source : List.of(first, second)) {
      assertThat(
              texts(
                  source,
                  """
                  SELECT declared_type FROM information_schema.columns
                  WHERE table_name = 'kinds' ORDER BY ordinal_position
                  """))
          .containsExactly(
              "TIMESTAMP WITH TIME ZONE",
              "TIMESTAMP(3) WITH TIME ZONE",
              "TIMESTAMP WITH TIME ZONE",
              "TIMESTAMP(9)",
              "TIMESTAMP(3)",
              "TIME(0) WITH TIME ZONE",
              "TEXT",
              "REAL",
              "BINARY(16)",
              "VARBINARY(5)",
              "INTEGER",
              "BIGINT",
              "NUMERIC",
              "DECIMAL(9,2)",
              "JSONB");
      assertThat(
              texts(
                  source,
                  """
                  SELECT remarks FROM information_schema.tables WHERE table_name = 'kinds'
                  UNION SELECT remarks FROM information_schema.columns WHERE column_name = 'a'
                  UNION SELECT cycle_option FROM information_schema.sequences WHERE sequence_name = 'turns'
                  UNION SELECT constraint_name FROM information_schema.key_column_usage WHERE column_name = 'code'
                  """))
          .containsExactlyInAnyOrder("It's typed", "A moment", "YES", "one_code");
    }
  }

  private static void migrate(DataSource source, String changelog, boolean dropFirst)
      throws LiquibaseException {
    SpringLiquibase liquibase = new SpringLiquibase();
    liquibase.setDataSource(source);
    liquibase.setResourceLoader(new DefaultResourceLoader());
    liquibase.setChangeLog(changelog);
    liquibase.setDropFirst(dropFirst);
    liquibase.afterPropertiesSet();
  }

  private static List<String> texts(DataSource source, String sql) {
    return new JdbcTemplate(source).queryForList(sql, String.class);
  }
}
