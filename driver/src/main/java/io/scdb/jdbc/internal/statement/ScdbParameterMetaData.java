package io.scdb.jdbc.internal.statement;

import io.scdb.jdbc.internal.convert.JdbcType;
import io.scdb.jdbc.internal.convert.Setters;
import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.jdbc.internal.gate.SelfWrapper;
import io.scdb.sql.error.SqlError;
import io.scdb.sql.type.SqlType;
import java.sql.ParameterMetaData;
import java.sql.SQLException;

/**
 * The parameters of a statement. Each has the type of its value; one without a value is reported as
 * VARCHAR, since text is accepted wherever a value of any type is.
 */
public final class ScdbParameterMetaData implements ParameterMetaData, SelfWrapper {
  private final Parameters parameters;

  ScdbParameterMetaData(Parameters parameters) {
    this.parameters = parameters;
  }

  @Override
  public int getParameterCount() {
    return parameters.count();
  }

  @Override
  public int getParameterType(int index) throws SQLException {
    return JdbcType.of(type(index)).code();
  }

  @Override
  public String getParameterTypeName(int index) throws SQLException {
    return JdbcType.of(type(index)).typeName();
  }

  @Override
  public String getParameterClassName(int index) throws SQLException {
    return JdbcType.of(type(index)).javaClass().getName();
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    return JdbcType.of(type(index)).precision(type(index).precision());
  }

  @Override
  public int getScale(int index) throws SQLException {
    return JdbcType.of(type(index)).scale(type(index));
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    return JdbcType.of(type(index)).isNumber();
  }

  @Override
  public int isNullable(int index) throws SQLException {
    parameters.checkIndex(index);
    return parameterNullableUnknown;
  }

  @Override
  public int getParameterMode(int index) throws SQLException {
    parameters.checkIndex(index);
    return parameterModeIn;
  }

  private SqlType type(int index) throws SQLException {
    Object value = parameters.get(index);
    try {
      return value == null ? SqlType.TEXT : Setters.typeOf(value);
    } catch (SqlError e) {
      throw Errors.translate(e);
    }
  }
}
