package io.scdb.jdbc.internal.gate;

import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** A JDBC object that wraps no other. */
public interface SelfWrapper extends Wrapper {
  @Override
  default <T> T unwrap(Class<T> type) throws SQLException {
    return unwrap(this, type);
  }

  static <T> T unwrap(Wrapper wrapper, Class<T> type) throws SQLException {
    if (!wrapper.isWrapperFor(type)) {
      throw Errors.invalid(wrapper.getClass().getSimpleName() + " does not wrap " + type);
    }
    return type.cast(wrapper);
  }

  @Override
  default boolean isWrapperFor(@Nullable Class<?> type) {
    return type != null && type.isInstance(this);
  }
}
