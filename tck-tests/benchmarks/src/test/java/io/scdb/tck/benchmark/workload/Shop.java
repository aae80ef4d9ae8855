package io.scdb.tck.benchmark.workload;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The entities of the Hibernate workload. It assigns their ids, as no generator suits all engines.
 */
final class Shop {
  private Shop() {}

  /** Someone who orders. */
  @Entity(name = "Customer")
  static class Customer {
    @Id int id;
    String name;
  }

  /** An order, which owns its lines. */
  @Entity(name = "Purchase")
  static class Purchase {
    @Id int id;

    @Version int version;

    @Column(unique = true, nullable = false)
    String code;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    Customer customer;

    @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL)
    List<Line> lines = new ArrayList<>();

    Instant placedAt;
    int reminders;
  }

  /** One article of an order. */
  @Entity(name = "Line")
  @Table(name = "purchase_line", indexes = @Index(columnList = "purchase_id"))
  static class Line {
    @Id int id;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    Purchase purchase;

    String article;
    int quantity;

    @Column(precision = 10, scale = 2)
    BigDecimal price;
  }
}
