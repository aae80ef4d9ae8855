package io.scdb.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.ReadView;
import io.scdb.engine.api.Store;
import io.scdb.engine.api.StoreOptions;
import io.scdb.engine.api.StoreStatistics;
import io.scdb.engine.api.TreeCursor;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cache as a store uses it. */
class CacheTest {
  private static final int CACHE = 1 << 20;
  private static final int ROWS = 100_000;
  private static final int TREE = Store.DIRECTORY_TREE;

  @TempDir Path folder;
  private Store store;

  /** The tree is ten times the cache. */
  @BeforeEach
  void fill() {
    StoreOptions options = Fixtures.options(4096, CACHE, false);
    try (Store loading = Stores.open(folder.resolve("db.scdb"), options)) {
      Fixtures.fill(loading, TREE, 0, ROWS, 100);
      StoreStatistics.Io io = loading.statistics().io();
      assertThat(io.pagesWritten())
          .as("pages that did not wait for a checkpoint")
          .isGreaterThan(2000);
      assertThat(io.pagesWritten() / io.writes()).as("pages a write").isGreaterThan(16);
    }
    store = Stores.open(folder.resolve("db.scdb"), options);
  }

  @AfterEach
  void close() {
    Fixtures.checkAndClose(store);
  }

  @Test
  void aHotSetOutlastsAScan() {
    for (int round = 0; round < 3; round++) {
      readHotSet();
    }
    assertThat(Fixtures.count(store, TREE)).isEqualTo(ROWS);
    long reads = store.statistics().io().reads();
    readHotSet();
    assertThat(store.statistics().io().reads() - reads).as("misses in 100 look-ups").isLessThan(5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void scansReadAheadAndEachPageOnce(boolean descending) {
    try (ReadView view = Fixtures.view(store)) {
      TreeCursor cursor = view.cursor(TREE);
      cursor.range(null, null, descending);
      for (int i = 0; i < ROWS; i++) {
        assertThat(
                cursor.next() && Fixtures.number(cursor.key()) == (descending ? ROWS - 1 - i : i))
            .isTrue();
      }
    }
    StoreStatistics statistics = store.statistics();
    assertThat(statistics.io().pagesRead()).isLessThan(statistics.space().filePages() * 101 / 100);
    assertThat(statistics.io().pagesRead() / statistics.io().reads()).isGreaterThan(8);
  }

  @Test
  void cleanAndChangedPagesKeepToTheBound() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 300; round++) {
      Fixtures.commit(
          store,
          transaction ->
              random
                  .ints(10, 0, ROWS)
                  .forEach(key -> transaction.put(TREE, Fixtures.key(key), new byte[100])));
      random.ints(20, 0, ROWS).forEach(key -> Fixtures.get(store, TREE, key));
      StoreStatistics.Cache cache = store.statistics().cache();
      assertThat(cache.cleanBytes()).isLessThanOrEqualTo(CACHE);
      assertThat(cache.dirtyBytes()).isLessThan(2 * CACHE);
    }
  }

  private void readHotSet() {
    for (int key = 0; key < ROWS; key += ROWS / 100) {
      assertThat(Fixtures.get(store, TREE, key)).hasSize(100);
    }
  }
}
