package io.scdb.tck.spring;

import org.springframework.boot.Banner;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts an application. Both migration tools are on the class path, so they are switched off. */
final class Boot {
  private Boot() {}

  static ConfigurableApplicationContext start(Class<?> application, String... arguments) {
    return new SpringApplicationBuilder(application)
        .bannerMode(Banner.Mode.OFF)
        .properties("spring.flyway.enabled=false", "spring.liquibase.enabled=false")
        .run(arguments);
  }
}
