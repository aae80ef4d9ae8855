package io.scdb.tck.session;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Runs work on several threads at once, and fails if any of them does. */
final class Workers {
  private Workers() {}

  interface Work {
    void run(int worker) throws Exception;
  }

  static void run(int count, Work work) throws Exception {
    List<FutureTask<Void>> tasks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int worker = i;
      FutureTask<Void> task =
          new FutureTask<>(
              () -> {
                work.run(worker);
                return null;
              });
      tasks.add(task);
      new Thread(task).start();
    }
    for (FutureTask<Void> task : tasks) {
      task.get(5, TimeUnit.MINUTES);
    }
  }
}
