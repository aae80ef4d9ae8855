package io.scdb.jdbc.internal.hibernate;

import io.scdb.sql.error.SqlState;
import java.sql.SQLException;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.RowLockStrategy;
import org.hibernate.dialect.function.CommonFunctionFactory;
import org.hibernate.dialect.lock.PessimisticLockStyle;
import org.hibernate.dialect.lock.internal.LockingSupportParameterized;
import org.hibernate.dialect.lock.spi.LockTimeoutType;
import org.hibernate.dialect.lock.spi.LockingSupport;
import org.hibernate.dialect.lock.spi.OuterJoinLockingType;
import org.hibernate.dialect.temptable.StandardLocalTemporaryTableStrategy;
import org.hibernate.dialect.temptable.TemporaryTableStrategy;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.spi.RuntimeModelCreationContext;
import org.hibernate.query.sqm.mutation.internal.temptable.LocalTemporaryTableInsertStrategy;
import org.hibernate.query.sqm.mutation.internal.temptable.LocalTemporaryTableMutationStrategy;
import org.hibernate.query.sqm.mutation.spi.AfterUseAction;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableInsertStrategy;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableMutationStrategy;
import org.hibernate.tool.schema.extract.internal.InformationExtractorJdbcDatabaseMetaDataImpl;
import org.hibernate.tool.schema.extract.spi.ExtractionContext;
import org.hibernate.tool.schema.extract.spi.InformationExtractor;

/** The dialect from Hibernate 7.1. A bulk change of several tables uses a temporary table. */
public final class Hibernate7Dialect extends ScdbDialect {
  /** Its return type keeps the verifier from loading this class with the resolver. */
  static Dialect create() {
    return new Hibernate7Dialect();
  }

  @Override
  public SqmMultiTableMutationStrategy getFallbackSqmMutationStrategy(
      EntityMappingType entity, RuntimeModelCreationContext context) {
    return new LocalTemporaryTableMutationStrategy(entity, context);
  }

  @Override
  public SqmMultiTableInsertStrategy getFallbackSqmInsertStrategy(
      EntityMappingType entity, RuntimeModelCreationContext context) {
    return new LocalTemporaryTableInsertStrategy(entity, context);
  }

  @Override
  public TemporaryTableStrategy getLocalTemporaryTableStrategy() {
    return new StandardLocalTemporaryTableStrategy() {
      @Override
      public AfterUseAction getTemporaryTableAfterUseAction() {
        return AfterUseAction.DROP;
      }
    };
  }

  /** NOWAIT and SKIP LOCKED exist; any other wait lasts as long as the option lockTimeout says. */
  @Override
  public LockingSupport getLockingSupport() {
    return new LockingSupportParameterized(
        PessimisticLockStyle.CLAUSE,
        RowLockStrategy.TABLE,
        LockTimeoutType.NONE,
        LockTimeoutType.QUERY,
        LockTimeoutType.QUERY,
        OuterJoinLockingType.UNSUPPORTED);
  }

  @Override
  public InformationExtractor getInformationExtractor(ExtractionContext context) {
    return new InformationExtractorJdbcDatabaseMetaDataImpl(context);
  }

  @Override
  public void initializeFunctionRegistry(FunctionContributions contributions) {
    super.initializeFunctionRegistry(contributions);
    // The standard's JSON functions, in place of those of PostgreSQL 15.
    CommonFunctionFactory functions = new CommonFunctionFactory(contributions);
    functions.jsonValue_no_passing();
    functions.jsonQuery();
    functions.jsonExists();
  }

  /** Hibernate then writes SEARCH and CYCLE out, with text in place of arrays and rows. */
  @Override
  public boolean supportsRecursiveSearchClause() {
    return false;
  }

  @Override
  public boolean supportsRecursiveCycleClause() {
    return false;
  }

  @Override
  public boolean supportsRecursiveCycleUsingClause() {
    return false;
  }

  @Override
  public boolean supportsArrayConstructor() {
    return false;
  }

  @Override
  public boolean supportsRowConstructor() {
    return false;
  }

  /** A failed statement undoes only itself. */
  @Override
  public boolean causesRollback(SQLException failure) {
    return SqlState.SERIALIZATION_FAILURE.code().equals(failure.getSQLState());
  }
}
