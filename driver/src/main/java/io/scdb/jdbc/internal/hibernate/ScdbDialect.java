package io.scdb.jdbc.internal.hibernate;

import io.scdb.jdbc.internal.metadata.Release;
import io.scdb.sql.error.SqlState;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.boot.model.TypeContributions;
import org.hibernate.dialect.DatabaseVersion;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.hibernate.dialect.function.CommonFunctionFactory;
import org.hibernate.dialect.function.TimestampaddFunction;
import org.hibernate.dialect.function.TimestampdiffFunction;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.exception.ConstraintViolationException.ConstraintKind;
import org.hibernate.exception.spi.SQLExceptionConversionDelegate;
import org.hibernate.exception.spi.TemplatedViolatedConstraintNameExtractor;
import org.hibernate.exception.spi.ViolatedConstraintNameExtractor;
import org.hibernate.service.ServiceRegistry;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.JsonJdbcType;
import org.hibernate.type.descriptor.jdbc.UUIDJdbcType;
import org.hibernate.type.descriptor.jdbc.spi.JdbcTypeRegistry;
import org.hibernate.type.spi.TypeConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * PostgreSQL's dialect, whose SQL and SQLStates scdb shares, less what scdb lacks: arrays, object
 * identifiers, and data changes inside WITH. Inheriting the rest also lets one class serve versions
 * of Hibernate whose method signatures differ.
 */
public abstract class ScdbDialect extends PostgreSQLDialect {
  /** The release of PostgreSQL whose SQL is closest: it has MERGE. */
  private static final DatabaseVersion CLOSEST = DatabaseVersion.make(15);

  private static final int LONGEST_NAME = 128;
  private static final long NANOS_PER_MICRO = 1000;

  ScdbDialect() {
    super(CLOSEST);
  }

  @Override
  protected String columnType(int code) {
    return switch (code) {
      case SqlTypes.TINYINT -> "tinyint";
      case SqlTypes.BLOB -> "blob";
      case SqlTypes.CLOB, SqlTypes.NCLOB -> "clob";
      default -> super.columnType(code);
    };
  }

  @Override
  protected void contributePostgreSQLTypes(TypeContributions types, ServiceRegistry services) {
    types.contributeJdbcType(UUIDJdbcType.INSTANCE);
    types.contributeJdbcType(JsonJdbcType.INSTANCE);
  }

  @Override
  public JdbcType resolveSqlTypeDescriptor(
      String typeName, int code, int precision, int scale, JdbcTypeRegistry registry) {
    return super.resolveSqlTypeDescriptor(
        typeName.toLowerCase(Locale.ROOT), code, precision, scale, registry);
  }

  @Override
  public void initializeFunctionRegistry(FunctionContributions contributions) {
    super.initializeFunctionRegistry(contributions);
    CommonFunctionFactory functions = new CommonFunctionFactory(contributions);
    // A large value is text or bytes like any other, with no lo_get in between.
    functions.concat_pipeOperator();
    functions.length_characterLength();
    functions.bitLength();
    functions.octetLength();
    // MySQL's patterns are the plain timestampadd and timestampdiff, which count months rightly.
    Dialect plain = new MySQLDialect();
    TypeConfiguration types = contributions.getTypeConfiguration();
    contributions
        .getFunctionRegistry()
        .register("timestampadd", new TimestampaddFunction(plain, types));
    contributions
        .getFunctionRegistry()
        .register("timestampdiff", new TimestampdiffFunction(plain, types));
  }

  /** The unit in which those patterns pass a duration. */
  @Override
  public long getFractionalSecondPrecisionInNanos() {
    return NANOS_PER_MICRO;
  }

  @Override
  protected boolean supportsMinMaxOnUuid() {
    return true;
  }

  @Override
  public boolean supportsStandardArrays() {
    return false;
  }

  @Override
  public boolean supportsNonQueryWithCTE() {
    return false;
  }

  @Override
  public boolean supportsMaterializedLobAccess() {
    return true;
  }

  /** A String of any length stays TEXT: HQL refuses most functions on a CLOB. */
  @Override
  public boolean useMaterializedLobWhenCapacityExceeded() {
    return false;
  }

  @Override
  public String[] getCreateSchemaCommand(String name) {
    return new String[] {"create schema if not exists " + name};
  }

  @Override
  public String[] getDropSchemaCommand(String name) {
    return new String[] {"drop schema if exists " + name};
  }

  @Override
  public boolean useInputStreamToInsertBlob() {
    return true;
  }

  @Override
  public int getMaxIdentifierLength() {
    return LONGEST_NAME;
  }

  @Override
  public @Nullable String rowId(String rowId) {
    return null;
  }

  @Override
  public @Nullable String getBeforeDropStatement() {
    return null;
  }

  @Override
  public String getQuerySequencesString() {
    return "select * from information_schema.sequences where is_identity = 'NO'";
  }

  @Override
  public ViolatedConstraintNameExtractor getViolatedConstraintNameExtractor() {
    return new TemplatedViolatedConstraintNameExtractor(ScdbDialect::violatedName);
  }

  @Override
  public SQLExceptionConversionDelegate buildSQLExceptionConversionDelegate() {
    SQLExceptionConversionDelegate inherited = super.buildSQLExceptionConversionDelegate();
    return (failure, message, sql) -> {
      ConstraintKind kind = violatedKind(failure);
      return kind == null
          ? inherited.convert(failure, message, sql)
          : new ConstraintViolationException(message, failure, sql, kind, violatedName(failure));
    };
  }

  @Override
  public String toString() {
    return Release.PRODUCT + " " + Release.VERSION;
  }

  private static @Nullable String violatedName(SQLException failure) {
    boolean column = SqlState.NOT_NULL_VIOLATION.code().equals(failure.getSQLState());
    return TemplatedViolatedConstraintNameExtractor.extractUsingTemplate(
        column ? "column \"" : "constraint \"", "\"", failure.getMessage());
  }

  /** Goes by name, since Hibernate 6 knows only UNIQUE. */
  private static @Nullable ConstraintKind violatedKind(SQLException failure) {
    for (SqlState state : SqlState.values()) {
      if (state.code().startsWith("23") && state.code().equals(failure.getSQLState())) {
        return Arrays.stream(ConstraintKind.values())
            .filter(kind -> state.name().equals(kind.name() + "_VIOLATION"))
            .findFirst()
            .orElse(ConstraintKind.OTHER);
      }
    }
    return null;
  }
}
