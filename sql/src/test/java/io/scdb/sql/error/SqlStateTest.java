package io.scdb.sql.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SqlStateTest {
  @Test
  void theManualExplainsEachStateOnceAndNoOther() throws IOException {
    List<String> explained =
        Files.readAllLines(Path.of("../docs/errors.md")).stream()
            .filter(line -> line.startsWith("| ") && !line.startsWith("| SQLState"))
            .flatMap(line -> Stream.of(line.split("\\|")[1].strip().split(", ")))
            .toList();
    assertThat(explained)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(SqlState.values()).map(SqlState::code).distinct().toList());
  }
}
