package io.scdb.sql.operator.window;

import io.scdb.sql.aggregate.WindowFrame;
import io.scdb.sql.aggregate.WindowFunction;
import io.scdb.sql.expression.Expression;
import io.scdb.sql.expression.Slot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a window function, with arguments of exactly its argument types. */
public record WindowCall(
    Slot result,
    WindowFunction function,
    List<Expression> arguments,
    boolean distinct,
    boolean ignoreNulls,
    @Nullable Expression filter,
    WindowFrame<Expression> frame) {}
