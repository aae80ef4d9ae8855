package io.scdb.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hibernate.Length;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.Test;

/** Hibernate's ddl-auto modes. Any statement that fails stops them here. */
class SchemaToolTest {
  @Entity(name = "Author")
  static class EarlierAuthor {
    @Id Long id;

    @Column(length = 10)
    String name;
  }

  @Entity(name = "Article")
  @Table(schema = "press")
  static class Article {
    @Id Long id;

    @Column(length = Length.LONG32)
    String body;
  }

  static Configuration configure(String database, String mode, Class<?>... entities) {
    Configuration configuration =
        new Configuration()
            .setProperty("hibernate.connection.url", url(database))
            .setProperty("hibernate.hbm2ddl.auto", mode)
            .setProperty("hibernate.hbm2ddl.create_namespaces", "true")
            .setProperty("hibernate.query.hql.json_functions_enabled", "true")
            .setProperty("hibernate.hbm2ddl.halt_on_error", "true");
    Arrays.stream(entities).forEach(configuration::addAnnotatedClass);
    return configuration;
  }

  @Test
  void whatItCreatesIsValidAndNeedsNoUpdate() throws SQLException {
    start("created", "create", Model.ENTITIES);
    List<String> columns = columns("created");
    start("created", "validate", Model.ENTITIES);
    start("created", "update", Model.ENTITIES);
    assertThat(columns("created"))
        .isEqualTo(columns)
        .contains("Sample.film BLOB")
        .noneMatch(column -> column.startsWith("HT"));
    start("created", "create-drop", Model.ENTITIES);
    assertThat(columns("created")).isEmpty();
  }

  @Test
  void updateGrowsAnEarlierSchema() throws SQLException {
    start("updated", "update", EarlierAuthor.class);
    assertThatThrownBy(() -> start("updated", "validate", Model.ENTITIES))
        .hasMessageContaining("missing");
    start("updated", "update", Model.ENTITIES);
    start("updated", "validate", Model.ENTITIES);
    assertThat(columns("updated")).contains("Author.name VARCHAR(255)", "Author.version INTEGER");
  }

  @Test
  void createsASchemaWithTextOfAnyLength() throws SQLException {
    start("press", "create", Article.class);
    try (Connection connection = DriverManager.getConnection(url("press"))) {
      ResultSet body = connection.getMetaData().getColumns(null, "press", "Article", "body");
      assertThat(body.next() ? body.getString("TYPE_NAME") : null).isEqualTo("TEXT");
    }
  }

  @Test
  void findsTheDialectByNameWithoutAskingTheDatabase() {
    try (SessionFactory factory =
        configure("unasked", "create-drop", EarlierAuthor.class)
            .setProperty("hibernate.boot.allow_jdbc_metadata_access", "false")
            .setProperty("jakarta.persistence.database-product-name", "scdb")
            .buildSessionFactory()) {
      factory.inTransaction(session -> assertThat(session.find(EarlierAuthor.class, 1L)).isNull());
    }
  }

  private static void start(String database, String mode, Class<?>... entities) {
    SessionFactory factory = configure(database, mode, entities).buildSessionFactory();
    factory.close();
  }

  private static String url(String database) {
    return "jdbc:scdb:mem:" + database + "?lockTimeout=200ms";
  }

  private static List<String> columns(String database) throws SQLException {
    List<String> columns = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(url(database))) {
      ResultSet rows = connection.getMetaData().getColumns(null, "public", null, null);
      while (rows.next()) {
        String type = rows.getString("TYPE_NAME");
        String size = type.equals("VARCHAR") ? "(" + rows.getInt("COLUMN_SIZE") + ")" : "";
        columns.add(
            rows.getString("TABLE_NAME") + "." + rows.getString("COLUMN_NAME") + " " + type + size);
      }
    }
    return columns;
  }
}
