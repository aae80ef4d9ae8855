package io.scdb.shell.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule on a table's rows. Without a name, the database picks one. */
public sealed interface Constraint {
  @Nullable String name();

  /** Returns the same rule, for the database to name. */
  Constraint unnamed();

  /** A primary key or a unique one. */
  record Key(@Nullable String name, boolean primary, List<String> columns) implements Constraint {
    @Override
    public Constraint unnamed() {
      return new Key(null, primary, columns);
    }
  }

  /** A CHECK constraint. */
  record Check(@Nullable String name, String condition) implements Constraint {
    @Override
    public Constraint unnamed() {
      return new Check(null, condition);
    }
  }

  /** A foreign key. Without parent columns, it points at the parent's primary key. */
  record ForeignKey(
      @Nullable String name,
      List<String> columns,
      Name parent,
      List<String> parentColumns,
      String onUpdate,
      String onDelete)
      implements Constraint {
    @Override
    public Constraint unnamed() {
      return new ForeignKey(null, columns, parent, parentColumns, onUpdate, onDelete);
    }
  }
}
