package io.scdb.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.api.Store;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Power cuts cost an encrypted database neither a commit nor its key. */
class EncryptedPowerCutTest {
  private static final int CUTS_PER_STEP = 4;

  @Test
  void noForcedCommitIsLost() {
    int cuts = new PowerCutSimulation(2, () -> false).encrypted().run();
    System.out.println("survived " + cuts + " power cuts, encrypted");
    assertThat(cuts).isGreaterThan(200);
  }

  @Test
  void aPasswordChangeThatIsCutLeavesExactlyOnePassword() {
    SplittableRandom random = new SplittableRandom(7);
    Workload workload = new Workload(7, 1, true);
    workload.credentials = Fixtures.encrypted("old");
    FaultyDisk disk = new FaultyDisk();
    List<FaultyDisk> during = new ArrayList<>();
    List<FaultyDisk> after = new ArrayList<>();
    try (Store store = workload.open(disk)) {
      workload.run(store, 12);
      disk.observe(
          operation -> {
            if (operation != FaultyDisk.Operation.READ) {
              during.add(disk.afterKill());
              cut(disk, random, CUTS_PER_STEP, during);
            }
          });
      store.changePassword("new");
      disk.observe(operation -> {});
      cut(disk, random, 20, after);
    }

    Set<String> survivors = new HashSet<>();
    for (FaultyDisk crashed : during) {
      List<String> fitting = fittingPasswords(workload, crashed);
      assertThat(fitting).hasSize(1);
      survivors.addAll(fitting);
    }
    assertThat(survivors).containsExactlyInAnyOrder("old", "new");
    for (FaultyDisk crashed : after) {
      for (int header : new int[] {0, 4096}) {
        FaultyDisk oneHeader = crashed.afterKill();
        oneHeader.contents().get(FaultyDisk.DATABASE).bytes[header + 20] ^= 1;
        assertThat(fittingPasswords(workload, oneHeader)).containsExactly("new");
      }
    }
  }

  private static void cut(
      FaultyDisk disk, SplittableRandom random, int count, List<FaultyDisk> to) {
    for (int i = 0; i < count; i++) {
      to.add(disk.afterPowerCut(random));
    }
  }

  /** A password fits if it opens the database with every commit in it. */
  private static List<String> fittingPasswords(Workload workload, FaultyDisk disk) {
    List<String> fitting = new ArrayList<>();
    for (String password : List.of("old", "new")) {
      workload.credentials = Fixtures.encrypted(password);
      try {
        Store store = workload.open(disk.afterKill());
        workload.verify(store, workload.expectation(true));
        Fixtures.checkAndClose(store);
        fitting.add(password);
      } catch (StorageException e) {
        assertThat(e.kind()).as(e.getMessage()).isEqualTo(Kind.WRONG_PASSWORD);
      }
    }
    return fitting;
  }
}
