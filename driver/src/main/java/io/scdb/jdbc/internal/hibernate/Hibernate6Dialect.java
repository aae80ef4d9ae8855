package io.scdb.jdbc.internal.hibernate;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Statement;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.temptable.TemporaryTable;
import org.hibernate.dialect.temptable.TemporaryTableKind;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.spi.RuntimeModelCreationContext;
import org.hibernate.query.spi.DomainQueryExecutionContext;
import org.hibernate.query.sqm.mutation.internal.temptable.LocalTemporaryTableInsertStrategy;
import org.hibernate.query.sqm.mutation.internal.temptable.LocalTemporaryTableMutationStrategy;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableInsertStrategy;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableMutationStrategy;

/** The dialect up to Hibernate 7.0. A bulk change of several tables uses a temporary table. */
@SuppressWarnings({"deprecation", "removal"}) // It is compiled against a later Hibernate.
public final class Hibernate6Dialect extends ScdbDialect {
  /** Its return type keeps the verifier from loading this class with the resolver. */
  static Dialect create() {
    return new Hibernate6Dialect();
  }

  @Override
  public SqmMultiTableMutationStrategy getFallbackSqmMutationStrategy(
      EntityMappingType entity, RuntimeModelCreationContext context) {
    TemporaryTable table =
        TemporaryTable.createIdTable(
            entity, name -> TemporaryTable.ID_TABLE_PREFIX + name, this, context);
    return creatingFirst(
        SqmMultiTableMutationStrategy.class,
        new LocalTemporaryTableMutationStrategy(table, context.getSessionFactory()),
        table);
  }

  @Override
  public SqmMultiTableInsertStrategy getFallbackSqmInsertStrategy(
      EntityMappingType entity, RuntimeModelCreationContext context) {
    TemporaryTable table =
        TemporaryTable.createEntityTable(
            entity, name -> TemporaryTable.ENTITY_TABLE_PREFIX + name, this, context);
    return creatingFirst(
        SqmMultiTableInsertStrategy.class,
        new LocalTemporaryTableInsertStrategy(table, context.getSessionFactory()),
        table);
  }

  @Override
  public TemporaryTableKind getSupportedTemporaryTableKind() {
    return TemporaryTableKind.LOCAL;
  }

  @Override
  public String getTemporaryTableCreateCommand() {
    return "create local temporary table if not exists";
  }

  /**
   * Makes a strategy create its table before each use. The method by which a dialect asks for that
   * cannot be overridden here, because its return type later moved to another package.
   */
  private <T> T creatingFirst(Class<T> type, T strategy, TemporaryTable table) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (arguments != null
              && arguments[arguments.length - 1] instanceof DomainQueryExecutionContext query) {
            query
                .getSession()
                .doWork(
                    connection -> {
                      try (Statement statement = connection.createStatement()) {
                        statement.execute(getTemporaryTableExporter().getSqlCreateCommand(table));
                      }
                    });
          }
          try {
            return method.invoke(strategy, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
