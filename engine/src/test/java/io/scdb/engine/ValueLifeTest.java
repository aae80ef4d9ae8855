package io.scdb.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.LargeValue;
import io.scdb.engine.api.ReadView;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.api.Store;
import io.scdb.engine.api.StoreOptions;
import io.scdb.engine.api.StoreStatistics;
import io.scdb.engine.api.Transaction;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows large values from their writing to the return of their space. */
class ValueLifeTest {
  private static final int CHAIN = 100_000;
  private static final int FILE = 300_000;

  @TempDir Path folder;
  private Store store;
  private int tree;

  @BeforeEach
  void open() {
    store = Stores.open(folder.resolve("db.scdb"), Fixtures.unforced());
    tree = Fixtures.createTree(store, "t");
  }

  @AfterEach
  void close() {
    Fixtures.checkAndClose(store);
  }

  @Test
  void sizesAroundEveryBorderComeBackFromAnyOffset() {
    List<Integer> sizes = new ArrayList<>(List.of(0, 1, 1_000_000));
    for (int border : new int[] {4051, 65_536, 131_072, 262_144}) {
      sizes.addAll(List.of(border - 1, border, border + 1));
    }
    sizes.forEach(this::keep);
    store.close();
    store = Stores.open(folder.resolve("db.scdb"), Fixtures.unforced());
    try (ReadView view = Fixtures.view(store)) {
      for (int size : sizes) {
        LargeValue value = value(view, size);
        assertThat(value.length()).isEqualTo(size);
        assertThat(value.tier())
            .isEqualTo(size > 262_144 ? LargeValue.Tier.FILE : LargeValue.Tier.OVERFLOW);
        for (int offset : new int[] {0, size / 2, size}) {
          assertThat(Fixtures.read(value, offset))
              .isEqualTo(Arrays.copyOfRange(Fixtures.bytes(size, size), offset, size));
        }
      }
    }
  }

  @Test
  void aStreamMovesFromChainToFileWhenItPassesTheThreshold() {
    store.close();
    StoreOptions.Tiers tiers = Fixtures.tiers(false, StoreOptions.Compression.NONE, 1_000_000);
    store = Stores.open(folder.resolve("db.scdb"), Fixtures.options(4096, 1 << 20, false, tiers));
    for (int size : new int[] {1_000_000, 1_000_001}) {
      try (LargeValue.Handle staged = stage(size)) {
        assertThat(staged.tier())
            .isEqualTo(size > 1_000_000 ? LargeValue.Tier.FILE : LargeValue.Tier.OVERFLOW);
        Fixtures.commit(
            store,
            transaction ->
                transaction.put(
                    tree, Fixtures.key(size), transaction.keep(Fixtures.owner(tree), staged)));
      }
      try (ReadView view = Fixtures.view(store)) {
        assertThat(Fixtures.read(value(view, size), 0)).isEqualTo(Fixtures.bytes(size, size));
      }
    }
  }

  @Test
  void textIsCountedAndSoughtByCharacter() {
    String text = "aé日🚀".repeat(30_000);
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    try (LargeValue.Handle value = store.stage(new ByteArrayInputStream(utf8), true)) {
      assertThat(value.charCount()).isEqualTo(text.length());
      assertThat(value.codePointCount()).isEqualTo(120_000);
      for (int offset = 0; offset < text.length(); offset += 14_321) {
        LargeValue.TextPosition start = value.locate(offset);
        assertThat(offset - start.charOffset()).isBetween(0L, 65_536L);
        assertThat(new String(Fixtures.read(value, start.byteOffset()), StandardCharsets.UTF_8))
            .isEqualTo(text.substring((int) start.charOffset()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {CHAIN, FILE})
  void viewsAndHandlesKeepADeletedValueUntilTheyClose(int size) {
    keep(size);
    ReadView view = Fixtures.view(store);
    Fixtures.commit(
        store,
        transaction -> transaction.release(tree, transaction.getLatest(tree, Fixtures.key(size))));
    churn();
    LargeValue.Handle handle = value(view, size).retain();
    view.close();
    churn();
    assertThat(Fixtures.read(handle, 0)).isEqualTo(Fixtures.bytes(size, size));
    handle.close();
    assertNoValueIsLeft();
  }

  @ParameterizedTest
  @ValueSource(ints = {CHAIN, FILE})
  void aViewReadsAValueThatWasRolledBack(int size) {
    Transaction transaction = Fixtures.begin(store);
    byte[] descriptor = transaction.keep(Fixtures.owner(tree), Fixtures.bytes(size, size), false);
    try (ReadView view = transaction.beginStatement()) {
      transaction.rollback();
      churn();
      assertThat(Fixtures.read(view, descriptor)).isEqualTo(Fixtures.bytes(size, size));
    }
    assertNoValueIsLeft();
  }

  @ParameterizedTest
  @ValueSource(ints = {CHAIN, FILE})
  void aStagedValueIsAdoptedOnceAndCopiedAfterwards(int size) {
    try (LargeValue.Handle staged = stage(size)) {
      Transaction transaction = Fixtures.begin(store);
      Transaction.Savepoint start = transaction.savepoint();
      long written = store.statistics().io().pagesWritten();
      transaction.keep(Fixtures.owner(tree), staged);
      assertThat(store.statistics().io().pagesWritten()).isEqualTo(written);
      assertThat(Fixtures.files(folder, ".bin")).hasSize(size == FILE ? 1 : 0);
      transaction.rollbackTo(start);
      transaction.put(tree, Fixtures.key(size), transaction.keep(Fixtures.owner(tree), staged));
      transaction.commit();
    }
    churn();
    try (ReadView view = Fixtures.view(store)) {
      assertThat(Fixtures.read(value(view, size), 0)).isEqualTo(Fixtures.bytes(size, size));
    }
    Fixtures.commit(store, transaction -> transaction.clearTree(tree));
    assertNoValueIsLeft();
  }

  @Test
  void droppingATreeFreesItsValues() {
    keep(CHAIN);
    keep(FILE);
    Fixtures.commit(store, transaction -> transaction.dropTree(tree));
    assertNoValueIsLeft();
  }

  @ParameterizedTest
  @ValueSource(ints = {CHAIN, FILE})
  void aStreamThatBreaksLeavesNothing(int size) {
    InputStream broken =
        new InputStream() {
          private int count;

          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            count += length;
            if (count > size + 65_536) {
              throw new IOException("connection reset");
            }
            return length;
          }
        };
    assertThat(Fixtures.fails(Kind.IO, () -> store.stage(broken, false)))
        .hasMessageContaining("connection reset");
    assertNoValueIsLeft();
  }

  private LargeValue.Handle stage(int size) {
    return store.stage(new ByteArrayInputStream(Fixtures.bytes(size, size)), false);
  }

  private void keep(int size) {
    Fixtures.commit(
        store,
        transaction ->
            transaction.put(
                tree,
                Fixtures.key(size),
                transaction.keep(Fixtures.owner(tree), Fixtures.bytes(size, size), false)));
  }

  private LargeValue value(ReadView view, int size) {
    byte[] descriptor = view.get(tree, Fixtures.key(size));
    return view.largeValue(descriptor, 0, descriptor.length);
  }

  /** Overwrites whatever pages are free. */
  private void churn() {
    store.checkpoint();
    stage(CHAIN).close();
  }

  private void assertNoValueIsLeft() {
    store.checkpoint();
    StoreStatistics.Space space = store.statistics().space();
    assertThat(space.filePages() - space.freePages()).isLessThan(8);
    assertThat(Fixtures.files(folder, "")).noneMatch(path -> path.toString().contains("-blobs"));
  }
}
