package io.scdb.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.engine.api.Store;
import io.scdb.engine.api.StoreOptions;
import io.scdb.engine.api.Transaction;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A transaction, and so a database, may be far larger than the heap. */
class LargeTransactionTest {
  @TempDir Path folder;

  /** Writes ten times its heap in one transaction, in ascending and in scattered keys. */
  static final class SmallHeap {
    public static void main(String[] arguments) {
      int length = Integer.parseInt(arguments[2]);
      int rows = (int) (10 * Runtime.getRuntime().maxMemory() / length);
      StoreOptions options = Fixtures.options(Integer.parseInt(arguments[1]), 256L << 20, false);
      try (Store store = Stores.open(Path.of(arguments[0]), options)) {
        int table = Fixtures.createTree(store, "table");
        Transaction transaction = Fixtures.begin(store);
        int index = transaction.createTree("index", table, false);
        transaction.commit();
        write(store, table, index, rows, length).rollback();
        System.out.print(Fixtures.count(store, table) + " ");
        write(store, table, index, rows, length).commit();
        boolean right =
            Arrays.equals(Fixtures.get(store, index, scatter(rows / 2)), Fixtures.key(rows / 2));
        System.out.print(
            (Fixtures.count(store, table) == rows && Fixtures.count(store, index) == rows && right)
                + " "
                + store.check());
      }
    }

    private static Transaction write(Store store, int table, int index, int rows, int length) {
      Transaction transaction = Fixtures.begin(store);
      for (int row = 0; row < rows; row++) {
        transaction.savepoint();
        byte[] value = Fixtures.bytes(row, length);
        transaction.insert(
            table,
            Fixtures.key(row),
            length > store.inlineLimit()
                ? transaction.keep(Fixtures.owner(table), value, false)
                : value);
        transaction.put(index, Fixtures.key(scatter(row)), Fixtures.key(row));
      }
      return transaction;
    }

    private static int scatter(int row) {
      return row * 0x9E3779B1;
    }
  }

  @Test
  void tenTimesTheHeapCommitsOrRollsBack() throws Exception {
    assertThat(run(4096, 300)).isEqualTo("0 true []");
  }

  @Tag("long")
  @ParameterizedTest(name = "page size {0}, values of {1} bytes")
  @CsvSource({"512,100", "65536,300", "4096,5000"})
  void atOtherSizes(int pageSize, int valueLength) throws Exception {
    assertThat(run(pageSize, valueLength)).isEqualTo("0 true []");
  }

  @Test
  void othersCommitToATreeThatALargeCommitBarelyChangesWhileItIsBuilt() {
    FaultyDisk disk = new FaultyDisk();
    Store store =
        EngineStore.open(
            disk, FaultyDisk.DATABASE, Fixtures.options(512, 32 * 1024, true), Fixtures.TINY, true);
    int tree = Fixtures.createTree(store, "t");
    int bulk = Fixtures.createTree(store, "bulk");
    Transaction large = Fixtures.begin(store);
    large.put(tree, Fixtures.key(1), Fixtures.key(1));
    IntStream.range(0, 5000).forEach(i -> large.put(bulk, Fixtures.key(2 * i), Fixtures.key(i)));
    AtomicBoolean intruded = new AtomicBoolean();
    disk.observe(
        operation -> {
          if (operation == FaultyDisk.Operation.WRITE && !intruded.getAndSet(true)) {
            Fixtures.fill(store, tree, 9001, 9002, 10);
          }
        });
    large.commit();
    assertThat(intruded).isTrue();
    assertThat(Fixtures.count(store, tree)).isEqualTo(2);
    assertThat(Fixtures.count(store, bulk)).isEqualTo(5000);
    Fixtures.checkAndClose(store);
  }

  private String run(int pageSize, int valueLength) throws Exception {
    return Fixtures.runJava(
        "-Xmx16m",
        SmallHeap.class,
        folder.resolve("db.scdb").toString(),
        "" + pageSize,
        "" + valueLength);
  }
}
