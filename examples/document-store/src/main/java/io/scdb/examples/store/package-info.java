/** A document store on Spring Boot, JPA and Flyway. */
@NullMarked
package io.scdb.examples.store;

import org.jspecify.annotations.NullMarked;
