package io.scdb.tck.benchmark.workload;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scdb.tck.benchmark.database.Database;
import io.scdb.tck.benchmark.database.Durability;
import io.scdb.tck.benchmark.database.Engine;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuestionTest {
  @Test
  void acceptsOnlyTheRightAnswer(@TempDir Path folder) throws Exception {
    Question question = Question.lookUp();
    try (Database database = new Database(Engine.SQLITE, Durability.UNFORCED, Map.of(), folder)) {
      BikeShare.create(database);
      BikeShare.insertTrips(database, database.connectWriter(), Trip.first(4));
      database.execute(
          "UPDATE trip SET fare = fare + 1 WHERE id = 1",
          "UPDATE trip SET bike = 'another' WHERE id = 2",
          "DELETE FROM trip WHERE id = 3");
      PreparedStatement select = database.connect().prepareStatement(question.sql());

      select.setInt(1, 0);
      question.check(0, select.executeQuery());
      for (int id : List.of(1, 2, 3)) {
        select.setInt(1, id);
        assertThatThrownBy(() -> question.check(id, select.executeQuery()))
            .hasMessageStartingWith("Wrong answer for SELECT");
      }
    }
  }
}
