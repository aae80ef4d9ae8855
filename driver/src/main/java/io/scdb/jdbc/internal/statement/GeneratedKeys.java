package io.scdb.jdbc.internal.statement;

import io.scdb.jdbc.internal.gate.Errors;
import io.scdb.sql.api.ExecutionOptions.Keys;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The three ways to ask for generated keys. Each gives null where none are wanted. */
public final class GeneratedKeys {
  private static final Keys AUTOMATIC = new Keys(List.of(), List.of());

  private GeneratedKeys() {}

  public static @Nullable Keys of(int flag) throws SQLException {
    return switch (flag) {
      case Statement.RETURN_GENERATED_KEYS -> AUTOMATIC;
      case Statement.NO_GENERATED_KEYS -> null;
      default ->
          throw Errors.invalid(flag + " is neither RETURN_GENERATED_KEYS nor NO_GENERATED_KEYS");
    };
  }

  public static @Nullable Keys of(int @Nullable [] positions) {
    return positions == null || positions.length == 0
        ? null
        : new Keys(List.of(), Arrays.stream(positions).boxed().toList());
  }

  public static @Nullable Keys of(String @Nullable [] names) throws SQLException {
    if (names == null || names.length == 0) {
      return null;
    }
    for (String name : names) {
      Errors.required(name, "a column's name");
    }
    return new Keys(List.of(names), List.of());
  }
}
