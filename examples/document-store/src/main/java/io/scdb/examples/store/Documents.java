package io.scdb.examples.store;

import org.springframework.data.jpa.repository.JpaRepository;

/** The stored documents. */
interface Documents extends JpaRepository<Document, Long> {}
