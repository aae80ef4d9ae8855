package io.scdb.tck.spring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** Returns the one property that the README tells an application to set. */
  static String settingInReadme() throws IOException {
    // Two modules run these tests, from different depths.
    Path root = Path.of("").toAbsolutePath();
    while (!Files.exists(root.resolve("README.md"))) {
      root = root.getParent();
    }
    return Files.readAllLines(root.resolve("README.md")).stream()
        .filter(line -> line.startsWith("| Spring Boot |"))
        .findFirst()
        .orElseThrow()
        .split("`")[1];
  }
}
