package io.scdb.engine;

import static io.scdb.engine.Fixtures.commit;
import static io.scdb.engine.Fixtures.key;
import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.FileCare;
import io.scdb.engine.api.LargeValue;
import io.scdb.engine.api.ReadView;
import io.scdb.engine.api.Store;
import io.scdb.engine.api.StoreOptions;
import io.scdb.engine.api.StoreOptions.Compression;
import io.scdb.engine.api.Transaction;
import io.scdb.engine.io.DiskFile;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What becomes of external files in a crash, and while strays are looked for. */
class FileSweepTest {
  private static final StoreOptions OPTIONS =
      Fixtures.options(512, 1 << 20, true, Fixtures.tiers(true, Compression.LZ4, 1000));

  private final FaultyDisk disk = new FaultyDisk();
  private final Store store = open(disk);
  private final int tree = Fixtures.createTree(store, "t");

  @Test
  void recoveryLeavesJustTheFilesOfCommittedRows() {
    List<FaultyDisk> crashes = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(5);
    disk.observe(
        operation -> {
          if (operation != FaultyDisk.Operation.READ) {
            crashes.add(disk.afterKill());
            crashes.add(disk.afterPowerCut(random));
          }
        });
    commit(store, transaction -> replace(transaction, 0));
    commit(store, transaction -> replace(transaction, 1));
    try (ReadView holdsDeletedFile = Fixtures.view(store);
        LargeValue.Handle staged = store.stage(new ByteArrayInputStream(new byte[2000]), false)) {
      commit(store, transaction -> replace(transaction, 0));
      store.checkpoint();
      Transaction undone = Fixtures.begin(store);
      replace(undone, 1);
      undone.rollback();
      assertThat(holdsDeletedFile.keptCount(tree)).isEqualTo(2);
      assertThat(staged.tier()).isEqualTo(LargeValue.Tier.FILE);
    }
    disk.observe(operation -> {});

    assertThat(crashes).hasSizeGreaterThan(100);
    for (FaultyDisk crashed : crashes) {
      Store recovered = open(crashed);
      assertThat(recovered.files().strays(() -> {})).isEmpty();
      assertThat(count(crashed, ".bin")).isEqualTo(Fixtures.count(recovered, tree));
      assertThat(count(crashed, ".tmp")).isZero();
      Fixtures.checkAndClose(recovered);
    }
  }

  @Test
  void recoveryOfAnOlderMainFileSparesTheFilesOfTheNewerOne() {
    FaultyDisk older = disk.afterKill();
    store.checkpoint();
    commit(store, transaction -> replace(transaction, 0));
    disk.contents()
        .forEach(
            (path, content) -> {
              if (path.toString().contains("-blobs")) {
                older.createFolder(path.getParent());
                try (DiskFile file = older.create(path)) {
                  file.write(0, content.bytes, 0, content.length);
                }
              }
            });
    try (Store recovered = open(older)) {
      assertThat(recovered.files().strays(() -> {}))
          .singleElement()
          .matches(FileCare.Stray::orphan);
    }
  }

  @Test
  void recoveryWithoutTheLogSparesTheFilesOfItsCommits() {
    commit(store, transaction -> replace(transaction, 0));
    FaultyDisk crashed = disk.afterKill();
    Path log = FaultyDisk.FOLDER.resolve("db.scdb-wal");
    crashed.list(log).forEach(crashed::delete);
    crashed.delete(log);
    open(crashed).close();
    assertThat(count(crashed, ".bin")).isOne();
  }

  @Test
  void noFileIsAStrayWhileOthersWriteAndDeleteIt() {
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () ->
                IntStream.range(0, 600)
                    .forEach(i -> commit(store, transaction -> replace(transaction, 2 + i % 3))),
            task -> new Thread(task).start());
    do {
      assertThat(store.files().strays(() -> {})).isEmpty();
    } while (!writer.isDone());
    writer.join();
    commit(store, transaction -> transaction.dropTree(tree));
    Fixtures.checkAndClose(store);
    assertThat(disk.list(FaultyDisk.FOLDER.resolve("db.scdb-blobs"))).isEmpty();
  }

  private void replace(Transaction transaction, int row) {
    byte[] old = transaction.getLatest(tree, key(row));
    if (old != null) {
      transaction.release(tree, old);
    }
    // Row 1 has three frames, of which the first does not shrink.
    byte[] content = Arrays.copyOf(Fixtures.bytes(row, 65_000), row == 1 ? 140_000 : 2000);
    transaction.put(tree, key(row), transaction.keep(Fixtures.owner(tree), content, false));
  }

  private static Store open(FaultyDisk disk) {
    return EngineStore.open(disk, FaultyDisk.DATABASE, OPTIONS, Fixtures.TINY, true);
  }

  private static long count(FaultyDisk disk, String ending) {
    return disk.contents().keySet().stream().filter(it -> it.toString().endsWith(ending)).count();
  }
}
