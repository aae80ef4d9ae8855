package io.scdb.tck.jar;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Prints a statement's first value, or its error, with nothing but the JDK. */
public final class OneValue {
  private OneValue() {}

  /** Takes a URL and a statement. */
  public static void main(String[] arguments) {
    try (Connection connection = DriverManager.getConnection(arguments[0]);
        ResultSet rows = connection.createStatement().executeQuery(arguments[1])) {
      System.out.print(rows.next() ? rows.getString(1) : "no row");
    } catch (SQLException e) {
      System.out.print(e.getSQLState() + " " + e.getMessage());
    }
  }
}
