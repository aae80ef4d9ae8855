package io.scdb.shell.schema;

import io.scdb.shell.database.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A number that an application keeps in its file's header. scdb and SQLite have the same two. */
public record Label(String name, int value) {
  /** Returns those that are not 0, by a database's word for showing one: SHOW or PRAGMA. */
  public static List<Label> read(Connection connection, String verb) throws SQLException {
    List<Label> labels = new ArrayList<>();
    for (String name : List.of("user_version", "application_id")) {
      int value = Integer.parseInt(Queries.strings(connection, verb + " " + name).get(0));
      if (value != 0) {
        labels.add(new Label(name, value));
      }
    }
    return labels;
  }

  /** Writes what follows SET or PRAGMA. */
  @Override
  public String toString() {
    return name + " = " + value;
  }
}
