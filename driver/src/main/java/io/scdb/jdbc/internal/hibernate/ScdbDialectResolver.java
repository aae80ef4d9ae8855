package io.scdb.jdbc.internal.hibernate;

import io.scdb.jdbc.internal.metadata.Release;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolver;
import org.jspecify.annotations.Nullable;

/** Gives Hibernate the dialect that fits its own version. */
public final class ScdbDialectResolver implements DialectResolver {
  private static final long serialVersionUID = 1L;

  @Override
  public @Nullable Dialect resolveDialect(DialectResolutionInfo info) {
    if (!Release.PRODUCT.equalsIgnoreCase(info.getDatabaseName())) {
      return null;
    }
    // The interfaces for locks and temporary tables changed in 7.1.
    boolean recent = Dialect.class.getResource("lock/spi/LockingSupport.class") != null;
    return recent ? Hibernate7Dialect.create() : Hibernate6Dialect.create();
  }
}
