package io.scdb.sql.catalog;

import io.scdb.engine.api.ReadView;
import io.scdb.engine.api.Store;
import io.scdb.engine.api.TreeCursor;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Consumer;

/** Verifies that the names and dependencies in the directory tree are those of its objects. */
public final class CatalogCheck {
  private CatalogCheck() {}

  /** Reports each problem in words. */
  public static void run(ReadView view, Consumer<String> report) {
    Catalog catalog = Catalog.of(view, TemporaryObjects.NONE);
    NavigableMap<byte[], byte[]> names = Directory.stored(view, DirectoryKeys.names());
    NavigableMap<byte[], byte[]> dependencies =
        Directory.stored(view, DirectoryKeys.dependencies());
    TreeCursor objects = view.cursor(Store.DIRECTORY_TREE);
    objects.range(DirectoryKeys.objects(), DirectoryKeys.end(DirectoryKeys.objects()), false);
    while (objects.next()) {
      int id = DirectoryKeys.idOf(objects.key());
      CatalogObject object = Entries.readObject(id, objects.value());
      if (catalog.schema(object.schema()) == null) {
        report.accept("the schema of " + object.describe() + " is missing");
      }
      Map<String, Entries.Name> expected = new LinkedHashMap<>();
      expected.put(object.name(), new Entries.Name(id, false));
      if (object instanceof Table table) {
        table.allIndexes().forEach(index -> expected.put(index.name(), new Entries.Name(id, true)));
      }
      expected.forEach(
          (name, meaning) -> {
            byte[] entry = names.remove(DirectoryKeys.name(object.schema(), name));
            if (entry == null || !Entries.readName(entry).equals(meaning)) {
              report.accept(
                  "the name " + Names.quote(name) + " does not lead to " + object.describe());
            }
          });
      for (int used : Entries.readUses(objects.value())) {
        if (dependencies.remove(DirectoryKeys.dependency(used, id)) == null
            || !catalog.contains(used)) {
          report.accept(
              object.describe()
                  + " uses object "
                  + used
                  + ", which is missing or does not know of it");
        }
      }
    }
    if (!names.isEmpty() || !dependencies.isEmpty()) {
      report.accept(
          names.size() + " names and " + dependencies.size() + " dependencies belong to no object");
    }
  }
}
