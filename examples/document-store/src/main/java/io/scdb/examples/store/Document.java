package io.scdb.examples.store;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import java.sql.Blob;
import java.sql.SQLException;
import java.time.Instant;

/** A document. Loading one reads nothing of its content. */
@Entity
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
class Document {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  private String name;
  private Instant uploaded;
  @Lob private Blob content;

  /** What a listing shows. */
  record Summary(long id, String name, Instant uploaded, long size) {}

  Document() {}

  Document(String name, Blob content) {
    this.name = name;
    this.uploaded = Instant.now();
    this.content = content;
  }

  Blob content() {
    return content;
  }

  Summary summary() throws SQLException {
    return new Summary(id, name, uploaded, content.length());
  }
}
