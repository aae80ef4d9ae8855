package io.scdb.tck.benchmark.workload;

import com.zaxxer.hikari.HikariDataSource;
import io.scdb.tck.benchmark.database.Database;
import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import io.scdb.tck.benchmark.database.Scratch;
import io.scdb.tck.benchmark.workload.Shop.Customer;
import io.scdb.tck.benchmark.workload.Shop.Line;
import io.scdb.tck.benchmark.workload.Shop.Purchase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A shop's work through JPA and HikariCP, in four transactions a call. Commits are not forced,
 * since no setting makes H2 force them. Hibernate is much code to compile, hence the long warm-up.
 */
@State(Scope.Benchmark)
@Warmup(iterations = 14, time = 1)
@Measurement(iterations = 3, time = 1)
public class Hibernate {
  private static final int CUSTOMERS = 100;
  private static final int OLD_PURCHASES = 1_000;
  private static final int LINES = 3;
  private static final Instant OPENING = Instant.parse("2026-01-01T00:00:00Z");

  /** Held here, because a logger that nothing refers to forgets its level. */
  private static final Logger LOG = Logger.getLogger("org.hibernate");

  @Param public Engine engine;

  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] reminders = new int[OLD_PURCHASES];
  private Database database;
  private HikariDataSource pool;
  private EntityManagerFactory factory;
  private int placed;

  @Setup
  public void open() throws IOException, SQLException {
    LOG.setLevel(Level.WARNING);
    database = new Database(engine, Durability.UNFORCED, Map.of(), Scratch.newFolder());
    pool = database.pool();
    factory =
        new PersistenceConfiguration("shop")
            .managedClass(Customer.class)
            .managedClass(Purchase.class)
            .managedClass(Line.class)
            .property("jakarta.persistence.nonJtaDataSource", pool)
            .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
            .property("hibernate.hbm2ddl.halt_on_error", true)
            .createEntityManagerFactory();
    factory.runInTransaction(this::fill);
  }

  @Benchmark
  @OperationsPerInvocation(4)
  public void mix() {
    factory.runInTransaction(this::place);
    factory.runInTransaction(this::find);
    factory.runInTransaction(this::fetchWithLines);
    factory.runInTransaction(this::remind);
  }

  @TearDown
  public void close() throws IOException, SQLException {
    factory.close();
    pool.close();
    Answers.check("the orders", placed, database.number("SELECT count(*) FROM Purchase"));
    Answers.check(
        "the lines", (long) placed * LINES, database.number("SELECT count(*) FROM purchase_line"));
    Answers.check(
        "the reminders",
        Arrays.stream(reminders).sum(),
        database.number("SELECT sum(reminders) FROM Purchase"));
    database.discard();
  }

  private void fill(EntityManager entities) {
    for (int id = 0; id < CUSTOMERS; id++) {
      Customer customer = new Customer();
      customer.id = id;
      customer.name = "Customer " + id;
      entities.persist(customer);
    }
    while (placed < OLD_PURCHASES) {
      place(entities);
    }
  }

  private void place(EntityManager entities) {
    int number = placed++;
    Purchase purchase = new Purchase();
    purchase.id = number;
    purchase.code = code(number);
    purchase.customer = entities.getReference(Customer.class, number % CUSTOMERS);
    purchase.placedAt = OPENING.plusSeconds(number);
    for (int quantity = 1; quantity <= LINES; quantity++) {
      Line line = new Line();
      line.id = number * LINES + quantity;
      line.purchase = purchase;
      line.article = "Article " + (number + quantity) % 500;
      line.quantity = quantity;
      line.price = BigDecimal.valueOf(cents(number), 2);
      purchase.lines.add(line);
    }
    entities.persist(purchase);
  }

  private void find(EntityManager entities) {
    int number = random.nextInt(OLD_PURCHASES);
    check(number, entities.find(Purchase.class, number));
  }

  private void fetchWithLines(EntityManager entities) {
    int number = random.nextInt(OLD_PURCHASES);
    Purchase purchase =
        entities
            .createQuery(
                "select p from Purchase p join fetch p.customer join fetch p.lines"
                    + " where p.code = :code",
                Purchase.class)
            .setParameter("code", code(number))
            .getSingleResult();
    check(number, purchase);
    Answers.check("an order's customer", number % CUSTOMERS, purchase.customer.id);
    long total = 0;
    for (Line line : purchase.lines) {
      total += line.quantity * line.price.movePointRight(2).longValueExact();
    }
    Answers.check("an order's total", cents(number) * LINES * (LINES + 1) / 2, total);
  }

  private void remind(EntityManager entities) {
    int number = random.nextInt(OLD_PURCHASES);
    Purchase purchase = entities.find(Purchase.class, number);
    check(number, purchase);
    purchase.reminders = ++reminders[number];
  }

  private void check(int number, Purchase purchase) {
    Answers.check(
        "an order's time", OPENING.getEpochSecond() + number, purchase.placedAt.getEpochSecond());
    Answers.check("an order's reminders", reminders[number], purchase.reminders);
  }

  private static String code(int number) {
    return "P-" + number;
  }

  private static long cents(int number) {
    return 199 + number % 5_000;
  }
}
