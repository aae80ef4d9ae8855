package io.scdb.tck.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Version;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.JdbcAggregateTemplate;
import org.springframework.data.relational.core.query.Criteria;
import org.springframework.data.relational.core.query.Query;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.SimpleJdbcInsert;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * JdbcTemplate, transactions and Spring Data JDBC, on a schema that Boot runs as for an embedded
 * database.
 */
class SpringJdbcTest {
  private static ConfigurableApplicationContext context;
  private static JdbcTemplate jdbc;

  @EnableAutoConfiguration
  static class Application {}

  record Ticket(
      @Id Long id, String title, Instant opened, @Version Integer version, List<Remark> remarks) {}

  record Remark(String text) {}

  @BeforeAll
  static void start() {
    context =
        Boot.start(
            Application.class,
            "--spring.datasource.url=jdbc:scdb:mem:jdbc",
            "--spring.sql.init.schema-locations=classpath:spring/schema.sql");
    jdbc = context.getBean(JdbcTemplate.class);
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  @BeforeEach
  void empty() {
    jdbc.execute("TRUNCATE remark, ticket");
  }

  @Test
  void insertsAndTranslatesErrors() {
    Number key =
        new SimpleJdbcInsert(jdbc)
            .withTableName("ticket")
            .usingGeneratedKeyColumns("id")
            .executeAndReturnKey(Map.of("title", "a"));
    assertThat(
            jdbc.queryForObject(
                "SELECT title FROM ticket WHERE id = ? AND (? IS NULL)", String.class, key, null))
        .isEqualTo("a");
    assertThatThrownBy(
            () ->
                jdbc.batchUpdate(
                    "INSERT INTO ticket (title) VALUES (?)",
                    List.of(new Object[] {"b"}, new Object[] {"a"})))
        .isInstanceOf(DuplicateKeyException.class);
    assertThatThrownBy(() -> jdbc.execute("SELECT * FROM absent"))
        .isInstanceOf(BadSqlGrammarException.class);
  }

  @Test
  void nestedAndNewTransactionsEndOnTheirOwn() {
    inTransaction(
        TransactionDefinition.PROPAGATION_REQUIRED,
        "outer",
        true,
        () -> inTransaction(TransactionDefinition.PROPAGATION_NESTED, "nested", false, () -> {}));
    inTransaction(
        TransactionDefinition.PROPAGATION_REQUIRED,
        "undone",
        false,
        () -> inTransaction(TransactionDefinition.PROPAGATION_REQUIRES_NEW, "new", true, () -> {}));
    assertThat(jdbc.queryForList("SELECT title FROM ticket", String.class))
        .containsExactlyInAnyOrder("outer", "new");
  }

  @Test
  void springDataJdbcStoresAnAggregate() {
    JdbcAggregateTemplate tickets = context.getBean(JdbcAggregateTemplate.class);
    Instant opened = Instant.parse("2024-10-27T00:30:00Z");
    Ticket saved =
        tickets.save(
            new Ticket(null, "b", opened, null, List.of(new Remark("x"), new Remark("y"))));
    tickets.save(new Ticket(null, "a", null, null, List.of()));
    assertThat(tickets.findById(saved.id(), Ticket.class)).isEqualTo(saved);
    Query second =
        Query.query(Criteria.where("title").like("%")).with(PageRequest.of(1, 1, Sort.by("title")));
    assertThat(tickets.findAll(second, Ticket.class)).containsExactly(saved);
    Ticket updated = tickets.save(saved);
    assertThatThrownBy(() -> tickets.save(saved))
        .isInstanceOf(OptimisticLockingFailureException.class);
    tickets.delete(updated);
    assertThat(tickets.count(Ticket.class)).isEqualTo(1);
  }

  private static void inTransaction(int propagation, String title, boolean commit, Runnable inner) {
    TransactionTemplate template =
        new TransactionTemplate(new JdbcTransactionManager(jdbc.getDataSource()));
    template.setPropagationBehavior(propagation);
    template.executeWithoutResult(
        status -> {
          jdbc.update("INSERT INTO ticket (title) VALUES (?)", title);
          inner.run();
          if (!commit) {
            status.setRollbackOnly();
          }
        });
  }
}
