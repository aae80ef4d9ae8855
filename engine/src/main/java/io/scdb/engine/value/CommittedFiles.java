package io.scdb.engine.value;

import io.scdb.engine.state.Snapshot;
import io.scdb.engine.state.Snapshots;
import io.scdb.engine.state.SystemTrees;
import io.scdb.engine.tree.EntryCursor;
import io.scdb.engine.tree.Pager;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/** The external files of the published snapshot, none of which is deleted during a visit. */
record CommittedFiles(Snapshots snapshots, Pager pager) {
  boolean exist() {
    return anyMatch((location, facts) -> true);
  }

  void forEach(BiConsumer<Location.External, ValueFacts> visitor) {
    anyMatch(
        (location, facts) -> {
          visitor.accept(location, facts);
          return false;
        });
  }

  private boolean anyMatch(BiPredicate<Location.External, ValueFacts> test) {
    Snapshot snapshot = snapshots.acquire();
    try {
      EntryCursor entries = snapshot.tree(SystemTrees.VALUES).cursor(pager);
      entries.range(null, null, false);
      while (entries.next()) {
        StoredValue value = ValueEntry.read(entries).value();
        if (value.location() instanceof Location.External file && test.test(file, value.facts())) {
          return true;
        }
      }
      return false;
    } finally {
      snapshots.release(snapshot);
    }
  }
}
