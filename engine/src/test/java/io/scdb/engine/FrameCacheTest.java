package io.scdb.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.LargeValue;
import io.scdb.engine.api.ReadView;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.api.Store;
import io.scdb.engine.api.StoreOptions.Compression;
import io.scdb.engine.api.StoreStatistics;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Large values that are read again come from the cache, which hides no loss. */
class FrameCacheTest {
  private static final int CACHE_BYTES = 4 << 20;
  private static final int IN_CHAIN = 200_000;
  private static final int IN_FILE = 400_000;

  @TempDir Path folder;
  private Store store;

  @AfterEach
  void close() {
    store.close();
  }

  @ParameterizedTest
  @CsvSource({"NONE, 200000", "NONE, 400000", "LZ4, 200000", "LZ4, 400000"})
  void theSecondReadingKeepsAValue(Compression codec, int length) {
    open(codec);
    put(0, length);

    assertThat(List.of(readsDisk(0, length), readsDisk(0, length), readsDisk(0, length)))
        .containsExactly(true, true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NONE", "LZ4"})
  void aStreamPassesBetweenCachedAndStoredFrames(Compression codec) throws IOException {
    open(codec);
    put(0, IN_FILE);
    byte[] content = content(0, IN_FILE);
    try (ReadView view = Fixtures.view(store)) {
      LargeValue value = value(view, 0);
      for (int offset : new int[] {0, 70_000, 270_000}) {
        assertThat(value.open(offset).read()).isEqualTo(content[offset] & 0xFF);
      }
      for (int offset : new int[] {100_000, 0, 399_999}) {
        assertThat(Fixtures.read(value, offset))
            .isEqualTo(Arrays.copyOfRange(content, offset, IN_FILE));
      }
    }
  }

  @Test
  void framesStayWithinTheCachesBound() {
    open(Compression.NONE);
    int count = 2 * CACHE_BYTES / IN_CHAIN;
    for (int key = 0; key < count; key++) {
      put(key, IN_CHAIN);
      warm(key, IN_CHAIN);
      assertThat(store.statistics().cache().cleanBytes()).isLessThanOrEqualTo(CACHE_BYTES);
    }

    assertThat(IntStream.range(0, count).filter(key -> readsDisk(key, IN_CHAIN)).count())
        .isGreaterThanOrEqualTo(count / 2);
  }

  @Test
  void aValueOverAnEighthOfTheCacheIsNeverKept() {
    open(Compression.NONE);
    int length = CACHE_BYTES / 8 + 1;
    put(0, length);

    assertThat(List.of(readsDisk(0, length), readsDisk(0, length), readsDisk(0, length)))
        .containsOnly(true);
  }

  @Test
  void aValueInTheReusedPagesOfACachedOneIsReadAsItself() {
    open(Compression.NONE);
    put(0, IN_CHAIN);
    warm(0, IN_CHAIN);
    byte[] descriptor = Fixtures.get(store, Store.DIRECTORY_TREE, 0);
    Fixtures.commit(store, transaction -> transaction.release(Store.DIRECTORY_TREE, descriptor));
    store.checkpoint();
    long pages = store.statistics().space().filePages();
    put(1, IN_CHAIN);

    assertThat(store.statistics().space().filePages()).isEqualTo(pages);
    warm(1, IN_CHAIN);
  }

  @ParameterizedTest
  @ValueSource(ints = {IN_CHAIN, IN_FILE})
  void theCheckerReadsPastTheCache(int length) throws IOException {
    open(Compression.NONE);
    put(0, length);
    warm(0, length);
    Path file = Fixtures.files(folder, length == IN_FILE ? ".bin" : ".scdb").get(0);
    FileTime modified = Files.getLastModifiedTime(file);
    flipAByte(file);
    Files.setLastModifiedTime(file, modified);

    assertThat(readsDisk(0, length)).isFalse();
    assertThat(store.check()).hasSize(1);
  }

  @Test
  void aFileThatIsChangedOrRemovedFromOutsideIsNoticed() throws IOException {
    open(Compression.NONE);
    put(0, IN_FILE);
    warm(0, IN_FILE);
    Path file = Fixtures.files(folder, ".bin").get(0);

    flipAByte(file);
    Files.setLastModifiedTime(file, FileTime.fromMillis(1000));
    Fixtures.fails(Kind.CORRUPT, () -> readsDisk(0, IN_FILE));
    Files.delete(file);
    Fixtures.fails(Kind.MISSING_FILE, () -> readsDisk(0, IN_FILE));
  }

  @Test
  void aFileIsRestoredEachTimeThatItIsLost() throws IOException {
    open(Compression.NONE);
    put(0, IN_FILE);
    warm(0, IN_FILE);
    Path file = Fixtures.files(folder, ".bin").get(0);
    store.maintenance().backUp(folder.resolve("backup.scdb"), () -> {});
    store.files().recoverFrom(folder.resolve("backup.scdb"));

    try (Warnings warnings = new Warnings()) {
      for (int loss = 0; loss < 2; loss++) {
        Files.delete(file);
        readsDisk(0, IN_FILE);
        assertThat(file).exists();
      }
      assertThat(warnings.messages()).hasSize(2).allMatch(text -> text.startsWith("restored"));
    }
  }

  private void open(Compression codec) {
    store =
        Stores.open(
            folder.resolve("db.scdb"),
            Fixtures.options(4096, CACHE_BYTES, false, Fixtures.tiers(true, codec, 256 * 1024)));
  }

  private void put(int key, int length) {
    int tree = Store.DIRECTORY_TREE;
    Fixtures.commit(
        store,
        transaction ->
            transaction.put(
                tree,
                Fixtures.key(key),
                transaction.keep(Fixtures.owner(tree), content(key, length), false)));
  }

  private void warm(int key, int length) {
    readsDisk(key, length);
    readsDisk(key, length);
  }

  /** Reads a value, makes sure of its content, and tells whether that needed the disk. */
  private boolean readsDisk(int key, int length) {
    StoreStatistics.Values before = store.statistics().values();
    try (ReadView view = Fixtures.view(store)) {
      assertThat(Arrays.mismatch(Fixtures.read(value(view, key), 0), content(key, length)))
          .isEqualTo(-1);
    }
    return !store.statistics().values().equals(before);
  }

  private static LargeValue value(ReadView view, int key) {
    byte[] descriptor = view.get(Store.DIRECTORY_TREE, Fixtures.key(key));
    return view.largeValue(descriptor, 0, descriptor.length);
  }

  /** Returns bytes of which the first two frames can be compressed, and the others cannot. */
  private static byte[] content(int key, int length) {
    byte[] content = Fixtures.bytes(key, length);
    Arrays.fill(content, 50_000, 80_000, (byte) key);
    return content;
  }

  private static void flipAByte(Path path) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.seek(100_000);
      int old = file.read();
      file.seek(100_000);
      file.write(~old);
    }
  }
}
