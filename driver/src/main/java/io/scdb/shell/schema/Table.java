package io.scdb.shell.schema;

import io.scdb.shell.text.Sql;
import java.util.List;
import java.util.stream.Collectors;

/** A table. */
public record Table(
    Name name, List<Column> columns, List<Constraint> constraints, List<Index> indexes) {

  /** The columns that an INSERT can fill. */
  public List<Column> storedColumns() {
    return columns.stream().filter(column -> column.generation() == null).toList();
  }

  /** Writes the query for the stored columns, given the table's name as its database spells it. */
  public String select(String from) {
    return storedColumns().stream()
        .map(column -> Sql.quote(column.name()))
        .collect(Collectors.joining(", ", "SELECT ", " FROM " + from));
  }

  public <T extends Constraint> List<T> constraints(Class<T> kind) {
    return constraints.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public Table withColumns(List<Column> others) {
    return new Table(name, others, constraints, indexes);
  }

  public Table withConstraints(List<? extends Constraint> others) {
    return new Table(name, columns, List.copyOf(others), indexes);
  }
}
