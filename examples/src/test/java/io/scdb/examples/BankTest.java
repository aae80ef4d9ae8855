package io.scdb.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLIntegrityConstraintViolationException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BankTest {
  @TempDir Path folder;

  @Test
  void concurrentTransfersAddUpAndSurviveAReopen() throws Exception {
    String url = "jdbc:scdb:" + folder.resolve("bank");
    Bank.main(new String[] {url});
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try (Bank bank = new Bank(url)) {
      List<Callable<Boolean>> transfers = new ArrayList<>();
      for (int i = 0; i < 100; i++) {
        long from = i % 5 < 3 ? 1 : 2;
        transfers.add(
            () -> {
              bank.transfer(from, 3 - from, BigDecimal.ONE);
              return true;
            });
      }
      for (Future<Boolean> transfer : threads.invokeAll(transfers)) {
        transfer.get();
      }
      assertThatThrownBy(() -> bank.transfer(1, 2, new BigDecimal(1000)))
          .isInstanceOf(SQLIntegrityConstraintViolationException.class);
      assertThatThrownBy(() -> bank.transfer(1, 9, BigDecimal.ONE)).hasMessage("no account 9");
    } finally {
      threads.shutdown();
    }
    try (Bank bank = new Bank(url)) {
      assertThat(bank.balance(1)).isEqualTo("67.50");
      assertThat(bank.balance(2)).isEqualTo("32.50");
    }
  }
}
