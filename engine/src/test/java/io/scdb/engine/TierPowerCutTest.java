package io.scdb.engine;

import static io.scdb.engine.Fixtures.key;
import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.ReadView;
import io.scdb.engine.api.Store;
import io.scdb.engine.api.StoreOptions;
import io.scdb.engine.api.StoreOptions.Compression;
import io.scdb.engine.api.Transaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Cuts the power at every step while rows move between the tiers, for each mix of page size, codec
 * and chain mode. {@link PowerCutSimulation} leaves the mix to chance, and keeps its values short.
 */
class TierPowerCutTest {
  private static final int FRAME = 65_536;
  private static final int THRESHOLD = 2 * FRAME + 1000;
  private static final int ROWS = 3;
  private static final int COMMITS = 4;

  /** The length of a row of 1,000 small columns. The engine is given such a row whole. */
  private static final int WIDE_ROW = 5000;

  record Setting(int pageSize, Compression codec, boolean doublyLinked) {}

  /** What a row holds: its content itself, or a descriptor of it. */
  private record Row(byte[] content, boolean large) {}

  private record Cut(FaultyDisk disk, int acknowledged) {}

  private final List<List<Row>> states = new ArrayList<>();
  private int acknowledged;

  static List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    for (int pageSize : new int[] {512, 4096, 65_536}) {
      for (Compression codec : Compression.values()) {
        settings.add(new Setting(pageSize, codec, false));
        settings.add(new Setting(pageSize, codec, true));
      }
    }
    return settings;
  }

  @ParameterizedTest
  @MethodSource("settings")
  void everyCutLeavesTheRowsOfOneCommit(Setting setting) {
    SplittableRandom random = new SplittableRandom(setting.toString().hashCode());
    FaultyDisk disk = new FaultyDisk();
    List<Cut> cuts = new ArrayList<>();
    int tree;
    try (Store store = open(disk, setting)) {
      tree = Fixtures.createTree(store, "t");
      states.add(List.of());
      disk.observe(
          operation -> {
            if (operation != FaultyDisk.Operation.READ) {
              cuts.add(new Cut(disk.afterPowerCut(random), acknowledged));
            }
          });
      for (int commit = 1; commit <= COMMITS; commit++) {
        states.add(rows(commit, setting.pageSize(), random));
        Fixtures.commit(store, transaction -> replaceRows(transaction, tree));
        acknowledged = commit;
        if (commit == COMMITS / 2) {
          store.checkpoint();
        }
      }
    }

    assertThat(cuts).hasSizeGreaterThan(10 * COMMITS);
    for (Cut cut : cuts) {
      Store recovered = open(cut.disk(), setting);
      verify(recovered, tree, cut.acknowledged());
      assertThat(recovered.files().strays(() -> {})).isEmpty();
      Fixtures.checkAndClose(recovered);
    }
  }

  /** One row is too wide for a leaf, and two have sizes at borders. Each commit moves them on. */
  private static List<Row> rows(int commit, int pageSize, SplittableRandom random) {
    // A chain's page has 36 bytes of its own, and a frame 9.
    int room = pageSize - 36;
    int[] borders = {room - 9, 2 * room - 9, FRAME, 2 * FRAME};
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      int kind = (commit + row) % ROWS;
      int length =
          switch (kind) {
            case 0 -> commit % 2 == 0 ? pageSize + WIDE_ROW : pageSize * 3 / 4 - random.nextInt(9);
            case 1 -> borders[commit - 1] + random.nextInt(-1, 2);
            default -> THRESHOLD + commit % 2;
          };
      byte[] halfRandom = Arrays.copyOf(Fixtures.bytes(random.nextLong(), length / 2), length);
      rows.add(new Row(halfRandom, kind > 0));
    }
    return rows;
  }

  private void replaceRows(Transaction transaction, int tree) {
    List<Row> before = states.get(acknowledged);
    for (int number = 0; number < ROWS; number++) {
      if (!before.isEmpty() && before.get(number).large()) {
        transaction.release(tree, transaction.getLatest(tree, key(number)));
      }
      Row row = states.get(acknowledged + 1).get(number);
      transaction.put(
          tree,
          key(number),
          row.large()
              ? transaction.keep(Fixtures.owner(tree), row.content(), false)
              : row.content());
    }
    transaction.put(Store.DIRECTORY_TREE, key(0), key(acknowledged + 1));
  }

  private void verify(Store store, int tree, int least) {
    try (ReadView view = Fixtures.view(store)) {
      byte[] progress = view.get(Store.DIRECTORY_TREE, key(0));
      int found = progress == null ? 0 : Fixtures.number(progress);
      assertThat(found).as("the last commit").isBetween(least, least + 1);
      List<Row> rows = states.get(found);
      assertThat(Fixtures.count(store, tree)).isEqualTo(rows.size());
      for (int number = 0; number < rows.size(); number++) {
        Row row = rows.get(number);
        byte[] stored = view.get(tree, key(number));
        byte[] content = row.large() ? Fixtures.read(view, stored) : stored;
        assertThat(Arrays.equals(content, row.content())).as("row %d", number).isTrue();
      }
    }
  }

  private static Store open(FaultyDisk disk, Setting setting) {
    StoreOptions.Tiers tiers = Fixtures.tiers(setting.doublyLinked(), setting.codec(), THRESHOLD);
    StoreOptions options = Fixtures.options(setting.pageSize(), 1 << 20, true, tiers);
    return EngineStore.open(disk, FaultyDisk.DATABASE, options, Fixtures.TINY, true);
  }
}
