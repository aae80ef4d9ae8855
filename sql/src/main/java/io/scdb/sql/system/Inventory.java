package io.scdb.sql.system;

import io.scdb.sql.catalog.Catalog;
import io.scdb.sql.catalog.CatalogObject;
import io.scdb.sql.catalog.Schema;
import io.scdb.sql.catalog.Table;
import java.util.stream.Stream;

/** The objects that information_schema describes. */
final class Inventory {
  /** There are no catalogs. The columns for them hold this, so that joins on them find rows. */
  static final String CATALOG_NAME = "scdb";

  private Inventory() {}

  /** The permanent objects, the session's temporary ones, and the system views. */
  static Stream<CatalogObject> objects(SystemContext context) {
    Catalog catalog = context.catalog();
    Stream<String> schemas =
        Stream.concat(catalog.schemas().stream().map(Schema::name), Stream.of(Schema.TEMPORARY));
    return Stream.concat(schemas.flatMap(catalog::objects), SystemViews.definitions());
  }

  static <T> Stream<T> objects(SystemContext context, Class<T> kind) {
    return objects(context).filter(kind::isInstance).map(kind::cast);
  }

  static Stream<Table> tables(SystemContext context) {
    return objects(context, Table.class);
  }
}
