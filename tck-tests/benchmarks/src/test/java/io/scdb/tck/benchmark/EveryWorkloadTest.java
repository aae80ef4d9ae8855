package io.scdb.tck.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each workload briefly on each engine, for its answers. No assertion depends on a time. */
@Tag("long")
class EveryWorkloadTest {
  @Test
  void answersRightlyAndFillsItsCellOfTheReport(@TempDir Path temporary) throws Exception {
    Path folder = temporary.resolve("benchmark");
    Main.run(folder, "-f", "0", "-wi", "0", "-i", "1", "-r", "1ms", "-v", "SILENT");

    List<String> lines = Files.readAllLines(folder.resolve(Main.TABLES));
    assertThat(lines).filteredOn(line -> line.startsWith("| ")).hasSize(3 + 20 + 3 + 5);
    assertThat(lines).noneMatch(line -> line.contains("| - |"));
    assertThat(lines).anyMatch(line -> line.contains("scdb reaches"));
    assertThat(folder.resolve(Main.CHART)).isNotEmptyFile();
  }
}
