package io.scdb.jdbc.internal.spring;

import io.scdb.sql.api.ConnectionSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.ClassUtils;

/**
 * Supplies, at the lowest priority, the properties that Spring Boot derives from the URLs that it
 * knows: the driver's class, and for a database in memory, the defaults of an embedded one.
 */
public final class BootDefaults
    implements ApplicationContextInitializer<ConfigurableApplicationContext> {
  private static final String DRIVER = "io.scdb.jdbc.ScdbDriver";

  @Override
  public void initialize(ConfigurableApplicationContext context) {
    // By the time of post-processing, tests have added their dynamic properties too.
    context.addBeanFactoryPostProcessor(
        beans -> {
          ConfigurableEnvironment environment = context.getEnvironment();
          Map<String, Object> defaults = defaults(environment, context.getClassLoader());
          if (!defaults.isEmpty()) {
            environment
                .getPropertySources()
                .addLast(new MapPropertySource("scdbDefaults", defaults));
          }
        });
  }

  private static Map<String, Object> defaults(
      ConfigurableEnvironment environment, @Nullable ClassLoader loader) {
    Map<String, Object> defaults = new HashMap<>();
    for (String user : List.of("spring.datasource", "spring.flyway", "spring.liquibase")) {
      if (ConnectionSettings.accepts(url(environment, user))) {
        defaults.put(user + ".driver-class-name", DRIVER);
      }
    }
    if (url(environment, "spring.datasource")
        .startsWith(ConnectionSettings.URL_PREFIX + ConnectionSettings.MEMORY_PREFIX)) {
      defaults.put("spring.sql.init.mode", "always");
      boolean managed =
          migrates(environment, "flyway", "org.flywaydb.core.Flyway", loader)
              || migrates(environment, "liquibase", "liquibase.Liquibase", loader)
              || environment.containsProperty(
                  "spring.jpa.properties.jakarta.persistence.schema-generation.database.action");
      if (!managed) {
        defaults.put("spring.jpa.hibernate.ddl-auto", "create-drop");
      }
    }
    return defaults;
  }

  private static boolean migrates(
      ConfigurableEnvironment environment,
      String tool,
      String className,
      @Nullable ClassLoader loader) {
    return ClassUtils.isPresent(className, loader)
        && environment.getProperty("spring." + tool + ".enabled", Boolean.class, true);
  }

  private static String url(ConfigurableEnvironment environment, String user) {
    try {
      return environment.getProperty(user + ".url", "");
    } catch (IllegalArgumentException unresolvedPlaceholder) {
      // Whether that is an error is for the property's user to say.
      return "";
    }
  }
}
