package io.scdb.jdbc.internal.spring;

import io.scdb.jdbc.internal.metadata.Release;
import java.util.Optional;
import org.springframework.data.jdbc.core.dialect.DialectResolver;
import org.springframework.data.jdbc.core.dialect.JdbcArrayColumns;
import org.springframework.data.jdbc.core.dialect.JdbcDialect;
import org.springframework.data.relational.core.dialect.AnsiDialect;
import org.springframework.data.relational.core.dialect.Dialect;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcOperations;

/** Tells Spring Data JDBC that scdb speaks standard SQL. */
public final class DataJdbcDialectProvider implements DialectResolver.JdbcDialectProvider {
  @Override
  public Optional<Dialect> getDialect(JdbcOperations operations) {
    ConnectionCallback<String> product =
        connection -> connection.getMetaData().getDatabaseProductName();
    return Release.PRODUCT.equals(operations.execute(product))
        ? Optional.of(new StandardDialect())
        : Optional.empty();
  }

  private static final class StandardDialect extends AnsiDialect implements JdbcDialect {
    @Override
    public JdbcArrayColumns getArraySupport() {
      return JdbcArrayColumns.Unsupported.INSTANCE;
    }
  }
}
