package io.scdb.sql.catalog;

import io.scdb.sql.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A view, kept as the text of its query.
 *
 * @param id 0 for a system view
 * @param searchSchema the schema in which the query's unqualified names are looked up
 * @param query null for a system view, whose rows the session supplies
 * @param columnComments one for each column, empty where there is none
 */
public record View(
    int id,
    String schema,
    String name,
    List<String> columnNames,
    List<SqlType> columnTypes,
    String searchSchema,
    @Nullable String query,
    @Nullable String comment,
    List<String> columnComments)
    implements CatalogObject {
  @Override
  public String kind() {
    return "view";
  }
}
