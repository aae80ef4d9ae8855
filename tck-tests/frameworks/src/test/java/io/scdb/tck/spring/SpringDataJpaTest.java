package io.scdb.tck.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.core.JdbcTemplate;

class SpringDataJpaTest {
  @EnableAutoConfiguration
  @EnableJpaRepositories(
      considerNestedRepositories = true,
      includeFilters =
          @ComponentScan.Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Cities.class))
  static class Application {}

  @Entity(name = "City")
  static class City {
    @Id @GeneratedValue Long id;

    @Column(unique = true)
    String name;

    City() {}

    City(String name) {
      this.name = name;
    }
  }

  interface Cities extends JpaRepository<City, Long> {
    Page<City> findByNameContainingIgnoreCase(String part, Pageable page);

    @Query("select count(*) from City where ?1 is null or name = ?1")
    long countNamed(String name);
  }

  @Test
  void aUrlInMemoryIsAllThatItNeeds() {
    try (ConfigurableApplicationContext context =
        Boot.start(Application.class, "--spring.datasource.url=jdbc:scdb:mem:jpa")) {
      Cities cities = context.getBean(Cities.class);
      cities.saveAll(Stream.of("Oslo", "Rome", "Bern", "Porto").map(City::new).toList());
      Page<City> page =
          cities.findByNameContainingIgnoreCase("O", PageRequest.of(1, 2, Sort.by("name")));
      assertThat(page.getContent()).extracting(city -> city.name).containsExactly("Rome");
      assertThat(
              List.of(page.getTotalElements(), cities.countNamed(null), cities.countNamed("Bern")))
          .containsExactly(3L, 4L, 1L);
      assertThatThrownBy(() -> cities.save(new City("Oslo")))
          .isInstanceOf(DataIntegrityViolationException.class);
    }
  }

  @Test
  void aFileIsChangedOnlyByItsMigrations(@TempDir Path folder) throws IOException {
    String url = "--" + Boot.settingInReadme().replace(":scdb:", ":scdb:" + folder + "/");
    try (ConfigurableApplicationContext context =
        Boot.start(
            Application.class,
            url,
            "--spring.flyway.enabled=true",
            "--spring.flyway.locations=flyway/good",
            "--spring.sql.init.schema-locations=classpath:spring/schema.sql")) {
      assertThat(
              context
                  .getBean(JdbcTemplate.class)
                  .queryForList(
                      "SELECT table_name FROM information_schema.tables WHERE table_schema = 'public'",
                      String.class))
          .containsExactlyInAnyOrder("flyway_schema_history", "notes", "tags", "bodies");
    }
  }
}
