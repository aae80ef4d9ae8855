package io.scdb.tck.hibernate;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** The entities of the Hibernate tests. */
final class Model {
  static final Class<?>[] ENTITIES = {
    Author.class,
    Book.class,
    Genre.class,
    Loan.class,
    Sample.class,
    Animal.class,
    Dog.class,
    Vehicle.class,
    Truck.class,
    Payment.class,
    Cheque.class
  };

  private Model() {}

  enum Mood {
    CALM,
    CROSS
  }

  @Entity(name = "Author")
  @Table(uniqueConstraints = @UniqueConstraint(name = "one_name", columnNames = "name"))
  static class Author {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Column(nullable = false)
    String name;

    @Version int version;
    @ElementCollection @OrderColumn List<String> aliases = new ArrayList<>();

    @OneToMany(mappedBy = "author", cascade = CascadeType.ALL)
    List<Book> books = new ArrayList<>();
  }

  @Entity(name = "Book")
  @Table(indexes = @Index(columnList = "title desc"))
  static class Book {
    @Id @GeneratedValue Long id;
    String title;
    BigDecimal price;
    @ManyToOne Author author;
    @ManyToMany Set<Genre> genres = new HashSet<>();
  }

  @Entity(name = "Genre")
  static class Genre {
    @Id @GeneratedValue UUID id;
    String name;
  }

  @Embeddable
  record LoanKey(int reader, LocalDate day) implements Serializable {}

  @Entity(name = "Loan")
  static class Loan {
    @EmbeddedId LoanKey key;
    String value;
    @ManyToOne Book book;
  }

  @Entity(name = "Sample")
  static class Sample {
    @Id int id;
    boolean flag;
    byte tiny;
    char letter = 'x';
    float single;
    double wide;
    BigInteger huge;
    byte[] bytes;

    @Enumerated(EnumType.STRING)
    Mood mood;

    Mood ordinal;
    LocalDate date;
    LocalTime time;
    LocalDateTime dateTime;
    OffsetTime offsetTime;
    OffsetDateTime offsetDateTime;
    ZonedDateTime zoned;
    Instant moment;
    Duration duration;
    Year year;
    ZoneId zone;
    ZoneOffset zoneOffset;
    Timestamp legacy;

    @JdbcTypeCode(SqlTypes.JSON)
    String json;

    @Lob String story;
    @Lob byte[] photo;
    @Lob Blob film;
  }

  @Entity(name = "Animal")
  @Inheritance(strategy = InheritanceType.JOINED)
  static class Animal {
    @Id @GeneratedValue Long id;
    String name;
  }

  @Entity(name = "Dog")
  static class Dog extends Animal {
    int size;
  }

  @Entity(name = "Vehicle")
  @Inheritance(strategy = InheritanceType.SINGLE_TABLE)
  static class Vehicle {
    @Id @GeneratedValue Long id;
    String name;
  }

  @Entity(name = "Truck")
  static class Truck extends Vehicle {
    int size;
  }

  @Entity(name = "Payment")
  @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
  static class Payment {
    @Id @GeneratedValue Long id;
    String name;
  }

  @Entity(name = "Cheque")
  static class Cheque extends Payment {
    int size;
  }
}
