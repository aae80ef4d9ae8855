package io.scdb.jdbc.internal.result;

import java.sql.SQLException;
import java.sql.Statement;

/** The statement that a result came from. */
public interface ResultOwner extends Statement {
  /** Called when the user closes one of its results. */
  void resultClosed() throws SQLException;
}
