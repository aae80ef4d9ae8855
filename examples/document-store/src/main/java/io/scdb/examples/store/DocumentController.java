package io.scdb.examples.store;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Blob;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Hibernate;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Uploads and downloads go straight between the socket and the database, whatever their size. */
@RestController
@RequestMapping("/documents")
class DocumentController {
  private final Documents documents;

  DocumentController(Documents documents) {
    this.documents = documents;
  }

  /** Stores a request's body, as in {@code curl -X POST -T film.mp4 localhost:8080/documents/}. */
  @PostMapping("/{name}")
  Document.Summary upload(
      @PathVariable("name") String name,
      @RequestHeader(HttpHeaders.CONTENT_LENGTH) long length,
      InputStream body)
      throws SQLException {
    return documents
        .save(new Document(name, Hibernate.getLobHelper().createBlob(body, length)))
        .summary();
  }

  @GetMapping
  @Transactional(readOnly = true)
  List<Document.Summary> list() throws SQLException {
    List<Document.Summary> summaries = new ArrayList<>();
    for (Document document : documents.findAll(Sort.by("id"))) {
      summaries.add(document.summary());
      document.content().free();
    }
    return summaries;
  }

  @GetMapping("/{id}")
  @Transactional(readOnly = true)
  void download(@PathVariable("id") long id, HttpServletResponse response)
      throws SQLException, IOException {
    Blob content =
        documents
            .findById(id)
            .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND))
            .content();
    response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
    response.setContentLengthLong(content.length());
    try (InputStream stream = content.getBinaryStream()) {
      stream.transferTo(response.getOutputStream());
    } finally {
      content.free();
    }
  }
}
