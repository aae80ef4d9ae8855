package io.scdb.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.api.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** One damaged byte gives the right answer or a corruption error, and the checker sees it. */
class FlippedByteTest {
  private static final int FLIPS = 10_000;
  private static final int DATABASES = 8;

  @Test
  @Timeout(300)
  void tenThousandFlipsNeverGiveAWrongAnswer() {
    Map<String, Integer> refusals = new TreeMap<>();
    try (Warnings warnings = new Warnings()) {
      for (long seed = 0; seed < DATABASES; seed++) {
        flipBytes(seed, refusals);
      }
      // Damage to the list of values keeps recovery from telling which files are orphans.
      assertThat(warnings.messages()).allMatch(text -> text.startsWith("cannot remove the files"));
    }
    assertThat(refusals.keySet()).contains("scdb", "log", "bin");
    assertThat(refusals.values()).allMatch(count -> count > FLIPS / 100);
  }

  /** Leaves a crashed database, and damages it afresh for each flip. */
  private static void flipBytes(long seed, Map<String, Integer> refusals) {
    SplittableRandom random = new SplittableRandom(seed);
    Workload workload = new Workload(seed, 1, true);
    FaultyDisk live = new FaultyDisk();
    Store store = workload.open(live);
    workload.run(store, 30 + 3 * (int) seed);
    FaultyDisk crashed = live.afterKill();
    Workload.Expectation exact = workload.expectation(true);
    store.close();
    // Damage to the log's last commit cannot be told from a torn write.
    Workload.Expectation allButLast =
        new Workload.Expectation(exact.histories(), new int[] {exact.least()[0] - 1});
    Map<String, List<Path>> kinds = new TreeMap<>();
    crashed
        .contents()
        .forEach(
            (path, content) -> {
              if (content.length > 0) {
                kinds
                    .computeIfAbsent(
                        path.toString().replaceAll(".*\\.", ""), unused -> new ArrayList<>())
                    .add(path);
              }
            });
    for (int flip = 0; flip < FLIPS / DATABASES; flip++) {
      String kind = List.of("scdb", "scdb", "scdb", "log", "log", "bin").get(random.nextInt(6));
      kind = kinds.containsKey(kind) ? kind : "scdb";
      Path path = kinds.get(kind).get(random.nextInt(kinds.get(kind).size()));
      FaultyDisk damaged = crashed.afterKill();
      int position = flipOne(damaged.contents().get(path), random);
      try {
        if (isRefused(workload, damaged, kind.equals("log") ? allButLast : exact, flip % 4 == 0)) {
          refusals.merge(kind, 1, Integer::sum);
        }
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ", byte " + position + " of " + path, e);
      }
    }
  }

  /** Prefers bytes that are not zero, since those of unused space are. */
  private static int flipOne(FaultyFile.Content content, SplittableRandom random) {
    int position = random.nextInt(content.length);
    for (int tries = random.nextInt(20); tries > 0 && content.bytes[position] == 0; tries--) {
      position = random.nextInt(content.length);
    }
    content.bytes[position] ^= (byte) random.nextInt(1, 256);
    return position;
  }

  private static boolean isRefused(
      Workload workload, FaultyDisk disk, Workload.Expectation expected, boolean readOnly) {
    Store store;
    try {
      store = readOnly ? workload.openReadOnly(disk) : workload.open(disk);
    } catch (StorageException e) {
      assertThat(e.kind()).as(e.getMessage()).isEqualTo(Kind.CORRUPT);
      assertThat(disk.openFiles()).isZero();
      return true;
    }
    try (store) {
      try {
        workload.verify(store, expected);
        return false;
      } catch (StorageException e) {
        assertThat(e.kind()).as(e.getMessage()).isEqualTo(Kind.CORRUPT);
        assertThat(store.check()).as("problems behind: %s", e.getMessage()).isNotEmpty();
        return true;
      }
    }
  }
}
