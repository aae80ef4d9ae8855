package io.scdb.examples.store;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Starts the service. All that it knows of scdb is the URL in application.properties. */
@SpringBootApplication
public class DocumentStore {
  public static void main(String[] arguments) {
    SpringApplication.run(DocumentStore.class, arguments);
  }
}
