package io.scdb.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.api.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A power cut at any point of a backup leaves a whole one, or none that opens. */
class MaintenancePowerCutTest {
  private static final Path BACKUP = FaultyDisk.FOLDER.resolve("backup.scdb");

  @Test
  void aBackupIsWholeOrCannotBeOpened() {
    int whole = 0;
    int refused = 0;
    for (long seed = 0; seed < 6; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Workload workload = new Workload(seed, 1, true);
      if (seed % 3 == 2) {
        workload.credentials = Fixtures.encrypted("secret");
      }
      FaultyDisk disk = new FaultyDisk();
      List<FaultyDisk> cuts = new ArrayList<>();
      try (Store store = workload.open(disk)) {
        workload.run(store, 40);
        disk.observe(
            operation -> {
              if (operation != FaultyDisk.Operation.READ) {
                cuts.add(disk.afterPowerCut(random));
                cuts.add(disk.afterPowerCut(random));
              }
            });
        store.maintenance().backUp(BACKUP, () -> {});
        disk.observe(operation -> {});
        for (int i = 0; i < 5; i++) {
          assertThat(isWhole(workload, disk.afterPowerCut(random))).as("seed %d", seed).isTrue();
        }
      }
      assertThat(disk.openFiles()).isZero();
      for (FaultyDisk cut : cuts) {
        if (isWhole(workload, cut)) {
          whole++;
        } else {
          refused++;
        }
      }
    }
    assertThat(whole).isPositive();
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void aFullDiskLeavesNoBackupAndAVacuumLosesNothing() {
    Workload workload = new Workload(1, 1, true);
    FaultyDisk disk = new FaultyDisk();
    Store store = workload.open(disk);
    workload.run(store, 60);
    store.checkpoint();
    List<Path> before = disk.list(FaultyDisk.FOLDER);
    for (int room = 0; room < 12_000; room += 1500) {
      disk.leaveRoom(room);
      Fixtures.fails(Kind.DISK_FULL, () -> store.maintenance().backUp(BACKUP, () -> {}));
      assertThat(disk.list(FaultyDisk.FOLDER)).isEqualTo(before);
    }
    for (int room = 0; room < 12_000; room += 1500) {
      disk.leaveRoom(room);
      try {
        store.maintenance().vacuum(() -> {});
      } catch (StorageException e) {
        assertThat(e.kind()).isEqualTo(Kind.DISK_FULL);
      }
    }
    disk.leaveRoom(Long.MAX_VALUE);
    workload.run(store, 5);
    workload.verify(store, workload.expectation(false));
    Fixtures.checkAndClose(store);
  }

  private static boolean isWhole(Workload workload, FaultyDisk disk) {
    Store copy;
    try {
      copy = workload.openReadOnly(disk, BACKUP);
    } catch (StorageException e) {
      assertThat(e.kind()).as(e.getMessage()).isIn(Kind.CANNOT_OPEN, Kind.MISSING_FILE);
      return false;
    }
    assertThat(disk.exists(BACKUP.resolveSibling("backup.scdb.sha256"))).isTrue();
    workload.verify(copy, workload.expectation(false));
    Fixtures.checkAndClose(copy);
    return true;
  }
}
