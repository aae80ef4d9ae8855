package io.scdb.tck.migration;

import static org.assertj.core.api.Assertions.assertThat;

import javax.sql.DataSource;
import liquibase.integration.spring.SpringLiquibase;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class LiquibaseTest {
  @Test
  void runsAChangelogOnceAndAgainAfterDroppingAll() throws Exception {
    DataSource source = new DriverManagerDataSource("jdbc:scdb:mem:liquibase");
    JdbcTemplate jdbc = new JdbcTemplate(source);
    for (boolean dropFirst : new boolean[] {false, false, true}) {
      SpringLiquibase liquibase = new SpringLiquibase();
      liquibase.setDataSource(source);
      liquibase.setResourceLoader(new DefaultResourceLoader());
      liquibase.setChangeLog("classpath:liquibase/changelog.xml");
      liquibase.setDropFirst(dropFirst);
      liquibase.afterPropertiesSet();
      assertThat(
              jdbc.queryForList(
                  "SELECT concat_ws('|', id, surname, active, created, number, pg_typeof(token)) FROM person JOIN surnames USING (surname)",
                  String.class))
          .containsExactly("10|O'Neil|t|2024-01-02 03:04:05|5|uuid");
      assertThat(jdbc.queryForObject("SELECT count(note) FROM purchase", Integer.class)).isZero();
    }
  }
}
