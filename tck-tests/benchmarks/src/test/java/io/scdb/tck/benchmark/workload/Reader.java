package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Asks one question again and again, in the three ways that applications do. */
final class Reader {
  /**
   * A prime, so that the arguments scatter over their whole range and none comes twice in a row,
   * which H2 would answer from memory.
   */
  private static final int STRIDE = 123_457;

  private final Connection connection;
  private final Question question;
  private final PreparedStatement prepared;
  private final Statement plain;
  private int argument;

  Reader(Database database, Question question) throws SQLException {
    this.question = question;
    connection = database.connect();
    prepared = connection.prepareStatement(question.sql());
    plain = connection.createStatement();
    // One pass fills the cache, which look-ups alone might not do before the warm-up ends.
    try (ResultSet rows = plain.executeQuery("SELECT count(*) FROM trip WHERE fare > 0")) {
      rows.next();
      Answers.check("the trips", BikeShare.TRIPS, rows.getLong(1));
    }
  }

  void ask() throws SQLException {
    ask(prepared);
  }

  void prepareAndAsk() throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(question.sql())) {
      ask(statement);
    }
  }

  void askWithLiteral() throws SQLException {
    advance();
    String sql = question.sql().replace("?", Integer.toString(argument));
    question.check(argument, plain.executeQuery(sql));
  }

  private void ask(PreparedStatement statement) throws SQLException {
    advance();
    statement.setInt(1, argument);
    question.check(argument, statement.executeQuery());
  }

  private void advance() {
    argument = (argument + STRIDE) % question.answers().length;
  }
}
