package io.scdb.shell.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a database holds but its rows.
 *
 * @param schemas those but the default one
 * @param views each after those that it reads
 * @param sequences those that belong to no identity column
 */
public record Catalog(
    List<String> schemas,
    List<Table> tables,
    List<View> views,
    List<Sequence> sequences,
    List<Comment> comments) {

  public @Nullable Table table(Name name) {
    return tables.stream().filter(table -> table.name().sameAs(name)).findFirst().orElse(null);
  }
}
