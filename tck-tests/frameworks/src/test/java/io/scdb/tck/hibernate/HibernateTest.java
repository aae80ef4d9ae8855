package io.scdb.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.scdb.tck.hibernate.Model.Author;
import io.scdb.tck.hibernate.Model.Book;
import io.scdb.tck.hibernate.Model.Genre;
import io.scdb.tck.hibernate.Model.Loan;
import io.scdb.tck.hibernate.Model.LoanKey;
import io.scdb.tck.hibernate.Model.Sample;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.sql.rowset.serial.SerialBlob;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.Version;
import org.hibernate.exception.ConstraintViolationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Entities, queries and locks, with no setting but the URL. */
class HibernateTest {
  private static SessionFactory factory;

  @BeforeAll
  static void start() {
    factory =
        SchemaToolTest.configure("hibernate", "create-drop", Model.ENTITIES).buildSessionFactory();
  }

  @AfterAll
  static void stop() {
    factory.close();
  }

  /** Ada has three books, Bob two and Cy one. */
  @BeforeEach
  void fill() {
    factory.getSchemaManager().truncateMappedObjects();
    factory.inTransaction(
        session -> {
          Genre genre = new Genre();
          genre.name = "crime";
          session.persist(genre);
          int books = 3;
          for (String name : List.of("Ada", "Bob", "Cy")) {
            Author author = new Author();
            author.name = name;
            author.aliases.addAll(List.of("the " + name, "a " + name));
            for (int i = 1; i <= books; i++) {
              Book book = new Book();
              book.title = name + " " + i;
              book.price = BigDecimal.valueOf(i);
              book.author = author;
              book.genres.add(genre);
              author.books.add(book);
            }
            session.persist(author);
            books--;
          }
        });
  }

  @Test
  void loadsAssociationsAndCollections() {
    factory.inTransaction(session -> author(session, "Ada").aliases.add(0, "first"));
    factory.inTransaction(
        session -> {
          Author ada = author(session, "Ada");
          assertThat(ada.aliases).containsExactly("first", "the Ada", "a Ada");
          assertThat(ada.books)
              .hasSize(3)
              .flatExtracting(book -> book.genres)
              .allMatch(genre -> genre.name.equals("crime"));
          session.remove(ada);
        });
    assertThat(query("select count(*) from Book b join b.genres")).containsExactly("3");
  }

  @Test
  void storesEveryType() throws Exception {
    Sample sample = new Sample();
    sample.flag = true;
    sample.tiny = -128;
    sample.single = 0.1f;
    sample.wide = 0.1;
    sample.huge = BigInteger.TEN.pow(30);
    sample.bytes = new byte[] {1, -1};
    sample.mood = Model.Mood.CROSS;
    sample.ordinal = Model.Mood.CROSS;
    sample.moment = Instant.parse("2024-10-27T00:30:00.123456Z");
    sample.offsetDateTime = sample.moment.atOffset(ZoneOffset.UTC);
    sample.zoned = sample.moment.atZone(ZoneOffset.UTC);
    sample.dateTime = sample.offsetDateTime.toLocalDateTime();
    sample.legacy = Timestamp.valueOf("2024-06-01 02:30:00.123456");
    sample.date = LocalDate.of(1500, 3, 1);
    sample.time = LocalTime.of(1, 2, 3);
    sample.offsetTime = sample.time.atOffset(ZoneOffset.UTC);
    sample.duration = Duration.ofSeconds(90_000, 1);
    sample.year = Year.of(2024);
    sample.zone = ZoneId.of("Asia/Tokyo");
    sample.zoneOffset = ZoneOffset.ofHours(9);
    sample.json = "{\"a\": 1}";
    sample.story = "é🚀".repeat(100_000);
    sample.photo = new byte[20_000];
    sample.film = new SerialBlob(new byte[300_000]);
    factory.inTransaction(session -> session.persist(sample));
    try (Session session = factory.openSession()) {
      Sample loaded = session.find(Sample.class, 0);
      assertThat(loaded).usingRecursiveComparison().ignoringFields("film").isEqualTo(sample);
      assertThat(loaded.film.getBinaryStream().readAllBytes().length).isEqualTo(300_000);
    }
    assertThat(query("select length(story) from Sample")).containsExactly("200000");
  }

  @Test
  void findsByACompositeKeyAndUpserts() {
    Loan loan = new Loan();
    loan.key = new LoanKey(1, LocalDate.of(2024, 1, 2));
    for (String value : List.of("first", "second")) {
      loan.value = value;
      factory.inStatelessTransaction(session -> session.upsert(loan));
    }
    factory.inTransaction(
        session -> {
          assertThat(session.find(Loan.class, loan.key).value).isEqualTo("second");
          assertThat(
                  session
                      .createQuery("from Loan l where l.key in :keys", Loan.class)
                      .setParameter("keys", List.of(loan.key, new LoanKey(2, LocalDate.EPOCH)))
                      .list())
              .hasSize(1);
        });
  }

  @ParameterizedTest
  @CsvSource({"Animal, Dog", "Vehicle, Truck", "Payment, Cheque"})
  void changesAHierarchyInBulk(String parent, String child) {
    factory.inTransaction(
        session -> {
          change(session, "insert into " + parent + " (id, name) values (1000, 'plain')");
          change(
              session,
              "insert into " + child + " (name, size) select name, size(books) from Author");
          assertThat(
                  change(
                      session,
                      "update "
                          + child
                          + " set name = upper(name), size = size * 2 where size > 1"))
              .isEqualTo(2);
          assertThat(change(session, "delete from " + parent + " where name = 'BOB'")).isEqualTo(1);
          assertThat(session.createQuery("from " + parent + " order by name", Object.class).list())
              .extracting(entity -> entity.getClass().getSimpleName())
              .containsExactly(child, child, parent);
        });
    assertThat(query("select name, size from " + child + " order by name"))
        .containsExactly("ADA|6", "Cy|1");
  }

  @Test
  void changesInBulkThroughJoins() {
    factory.inTransaction(
        session -> {
          assertThat(change(session, "update Book b set b.price = 9 where b.author.name = 'Bob'"))
              .isEqualTo(2);
          assertThat(change(session, "delete from Loan l where l.book.title = 'none'")).isZero();
          assertThat(
                  change(
                      session,
                      "delete from Book b where b.author in (from Author where name = 'Ada')"))
              .isEqualTo(3);
          change(
              session,
              "insert into Author (name) values ('Cy') on conflict (name) do update set name = 'Cyd'");
        });
    assertThat(query("select author.name, sum(price) from Book group by 1 order by 1"))
        .containsExactly("Bob|18.00", "Cyd|1.00");
  }

  @Test
  void pagesAFetchJoinAndRunsCriteria() {
    factory.inTransaction(
        session -> {
          assertThat(
                  session
                      .createQuery(
                          "from Author a left join fetch a.books order by a.name", Author.class)
                      .setFirstResult(1)
                      .setMaxResults(1)
                      .list())
              .singleElement()
              .satisfies(author -> assertThat(author.books).hasSize(2));
          CriteriaBuilder builder = session.getCriteriaBuilder();
          CriteriaQuery<String> criteria = builder.createQuery(String.class);
          Root<Book> book = criteria.from(Book.class);
          criteria
              .select(book.get("title"))
              .where(builder.like(builder.lower(book.get("author").get("name")), "a%"))
              .orderBy(builder.desc(book.get("price")));
          assertThat(session.createQuery(criteria).setFirstResult(1).setMaxResults(5).list())
              .containsExactly("Ada 2", "Ada 1");
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '"',
      textBlock =
          """
          select concat('a', 1, 'b'), locate('b', 'abab', 3), substring('abc', 2), trim(leading 'x' from 'xa') -> a1b|4|bc|a
          select pad('a' with 3 leading '.'), left('abc', 1), replace('ab', 'a', 'c'), str(12) -> ..a|a|cb|12
          select abs(-1), mod(7, 4), round(1.26, 1), power(2, 3), sqrt(4), 7 / 2, greatest(1, 2), bitand(6, 3) -> 1|3|1.3|8.0|2.0|3|2|2
          select year(date 2024-03-03), extract(day of week from date 2024-03-03), extract(week from date 2024-03-03) -> 2024|1|9
          select (datetime 2024-03-03 10:00:00 - datetime 2023-01-03 09:00:00) by month, (date 2024-03-03 - date 2024-03-01) by day -> 14|2
          select datetime 2024-01-31 10:00:00 + 1 month + 90 second, date 2024-01-31 + 1 day -> 2024-02-29T10:01:30|2024-02-01
          select datetime 2024-01-02 10:00:01 - datetime 2024-01-01 10:00:00 -> PT24H1S
          select format(datetime 2024-03-03 10:05:00 as 'yyyy-MM-dd HH:mm'), trunc(datetime 2024-03-03 10:05:00, month) -> 2024-03-03 10:05|2024-03-01T00:00
          select cast('12' as Integer), cast(1 as Boolean), case when local date > date 2020-01-01 then 'yes' end -> 12|true|yes
          select count(distinct author), avg(price), every(price > 0), count(*) filter (where price > 1) from Book where price < 3 -> 3|1.4|true|2
          select listagg(name, ',') within group (order by name desc) from Author -> Cy,Bob,Ada
          select title, rank() over (partition by author order by price desc) from Book order by title limit 1 -> Ada 1|3
          select a, count(b) from Author a join a.books b where a.name = 'none' group by a -> ""
          select name from Author a where 'a Cy' member of a.aliases and a.name ilike 'c_' and a.books is not empty -> Cy
          select name from Author a where 2 < any (select price from Book where author = a) -> Ada
          select name from Author except select author.name from Book where price > 1 -> Cy
          select b.title from Author a join lateral (select title as title from Book where author = a order by price desc limit 1) b where a.name = 'Bob' -> Bob 2
          with n as (select 1 as i union all select m.i + 1 as i from n m where m.i < 4) select sum(x.i) from n x -> 10
          """)
  void answers(String hql, String expected) {
    assertThat(String.join(";", query(hql))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          select json_value('{"a": ["x"]}', '$.a[0]'), json_query('{"a": [1]}', '$.a'), json_exists('{}', '$.a') -> x|[1]|false
          with n as (select 1 as i union all select mod(m.i, 2) + 1 as i from n m) cycle i set seen select x.i, x.seen from n x order by 2, 1 -> 1|false;2|false;1|true
          with n as (select 1 as i union all select m.i + 1 as i from n m where m.i < 3) search breadth first by i set place select x.i from n x order by x.place desc -> 3;2;1
          """)
  void answersFromHibernate7(String hql, String expected) {
    assumeFalse(Version.getVersionString().startsWith("6."));
    answers(hql, expected);
  }

  @Test
  void aStaleVersionIsRefused() {
    assertThatThrownBy(
            () ->
                factory.inTransaction(
                    session -> {
                      author(session, "Ada").name = "slower";
                      factory.inTransaction(other -> author(other, "Ada").name = "faster");
                    }))
        .isInstanceOf(OptimisticLockException.class);
  }

  @Test
  void aPessimisticLockKeepsOthersOut() {
    factory.inTransaction(
        holder -> {
          Long id =
              holder
                  .createQuery("select id from Book where title = 'Cy 1'", Long.class)
                  .uniqueResult();
          holder.find(Book.class, id, LockModeType.PESSIMISTIC_WRITE);
          factory.inTransaction(
              other ->
                  assertThat(
                          other
                              .createQuery("from Book where price = 1", Book.class)
                              .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                              .setHint("jakarta.persistence.lock.timeout", -2)
                              .list())
                      .extracting(book -> book.title)
                      .containsExactlyInAnyOrder("Ada 1", "Bob 1"));
          for (int timeout : new int[] {0, 50}) {
            assertThatThrownBy(
                    () ->
                        factory.inTransaction(
                            other ->
                                other.find(
                                    Book.class,
                                    id,
                                    LockModeType.PESSIMISTIC_READ,
                                    Map.of("jakarta.persistence.lock.timeout", timeout))))
                .isInstanceOf(PersistenceException.class)
                .satisfies(
                    failure -> assertThat(failure.getClass().getSimpleName()).contains("Lock"));
          }
        });
  }

  @Test
  void aViolationNamesItsConstraint() {
    ConstraintViolationException failure =
        catchThrowableOfType(
            ConstraintViolationException.class,
            () ->
                factory.inTransaction(
                    session -> change(session, "update Author set name = 'same'")));
    assertThat(failure.getConstraintName()).isEqualTo("one_name");
    assertThat(failure.getKind()).isEqualTo(ConstraintViolationException.ConstraintKind.UNIQUE);
  }

  private static Author author(Session session, String name) {
    return session
        .createQuery("from Author where name = :name", Author.class)
        .setParameter("name", name)
        .uniqueResult();
  }

  private static int change(Session session, String hql) {
    return session.createMutationQuery(hql).executeUpdate();
  }

  private static List<String> query(String hql) {
    return factory
        .fromTransaction(session -> session.createQuery(hql, Object[].class).list())
        .stream()
        .map(row -> Arrays.stream(row).map(String::valueOf).collect(Collectors.joining("|")))
        .toList();
  }
}
