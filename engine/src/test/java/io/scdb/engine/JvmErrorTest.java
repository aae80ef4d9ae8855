package io.scdb.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.Store;
import io.scdb.engine.api.StoreOptions;
import io.scdb.engine.api.Transaction;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Running out of heap or stack in the middle of a commit or checkpoint loses nothing. */
class JvmErrorTest {
  @ParameterizedTest
  @EnumSource(names = {"READ", "WRITE", "FORCE"})
  void aDatabaseEitherGoesOnSoundlyOrRefusesWrites(FaultyDisk.Operation failing) {
    for (long seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      FaultyDisk disk = new FaultyDisk();
      Workload workload = new Workload(seed, 1, seed % 3 != 0);
      Store store = workload.open(disk);
      AtomicInteger countdown = new AtomicInteger(random.nextInt(1, 60));
      Error error = random.nextBoolean() ? new OutOfMemoryError() : new StackOverflowError();
      disk.observe(
          operation -> {
            if (operation == failing && countdown.decrementAndGet() == 0) {
              throw error;
            }
          });

      boolean inDoubt = false;
      try {
        while (countdown.get() > 0) {
          workload.run(store, 1);
        }
      } catch (StorageException | VirtualMachineError e) {
        inDoubt = !isWritable(store);
        ModelWriter writer = workload.writers.get(0);
        if (!inDoubt) {
          writer.resume(List.copyOf(writer.states), writer.acknowledged);
        }
      }
      if (!inDoubt && isWritable(store)) {
        workload.verify(store, workload.expectation(false));
        workload.run(store, 3);
        assertThat(store.check()).as("seed %d", seed).isEmpty();
      }

      Store recovered = workload.open(disk.afterPowerCut(random));
      workload.verify(recovered, workload.expectation(true));
      Fixtures.checkAndClose(recovered);
      store.close();
    }
  }

  @Test
  void anErrorWhileACommittedTransactionEndsIsNotTakenForARollback() {
    FaultyDisk disk = new FaultyDisk();
    int tree = Store.DIRECTORY_TREE;
    Store store =
        EngineStore.open(disk, FaultyDisk.DATABASE, StoreOptions.DEFAULT, Fixtures.TINY, true);
    Transaction transaction = Fixtures.begin(store);
    // The file of a value that was undone is deleted when the transaction ends.
    Transaction.Savepoint start = transaction.savepoint();
    transaction.keep(Fixtures.owner(tree), new byte[300_000], false);
    transaction.rollbackTo(start);
    transaction.put(tree, Fixtures.key(1), Fixtures.key(1));
    disk.observe(
        operation -> {
          if (operation == FaultyDisk.Operation.NAME) {
            throw new OutOfMemoryError();
          }
        });

    assertThat(Fixtures.fails(StorageException.Kind.IO, transaction::commit))
        .hasMessageStartingWith("whether the commit took effect");
    assertThat(Fixtures.count(store, tree)).isEqualTo(1);
    disk.observe(operation -> {});
    store.close();
  }

  private static boolean isWritable(Store store) {
    try {
      store.checkpoint();
      return true;
    } catch (StorageException e) {
      assertThat(e).hasMessageContaining("until it is reopened");
      return false;
    }
  }
}
