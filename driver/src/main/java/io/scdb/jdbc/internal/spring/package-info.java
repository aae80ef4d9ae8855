/** What lets Spring Boot and Spring Data JDBC work from a URL alone. */
@NullMarked
package io.scdb.jdbc.internal.spring;

import org.jspecify.annotations.NullMarked;
