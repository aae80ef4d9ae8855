package io.scdb.tck.jdbc;

import io.scdb.tck.share.Peer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** The kinds of URL on which the JDBC suite runs. */
enum Location {
  FILE {
    @Override
    String url(Path folder) {
      return "jdbc:scdb:" + folder.resolve("test.scdb") + "?sync=normal";
    }
  },
  MEMORY {
    @Override
    String url(Path folder) {
      return "jdbc:scdb:mem:" + folder.getFileName() + "?sync=normal";
    }

    @Override
    void tearDown(Path folder) throws SQLException {
      try (Connection last = DriverManager.getConnection(url(folder))) {
        last.createStatement().execute("SHUTDOWN");
      }
    }
  },
  /** A file that another process owns. */
  SECOND_PROCESS {
    @Override
    String url(Path folder) {
      return FILE.url(folder);
    }

    @Override
    void setUp(Path folder) {
      Owner.PROCESS.open(url(folder));
    }

    @Override
    void tearDown(Path folder) {
      Owner.PROCESS.disconnect();
    }
  };

  /** One process serves the whole suite, from its first use until this JVM ends. */
  private static final class Owner {
    static final Peer PROCESS = new Peer();

    private Owner() {}
  }

  /** Runs before a test's first connection opens. */
  void setUp(Path folder) {}

  /** Runs after its last has closed. */
  void tearDown(Path folder) throws SQLException {}

  /** Returns the URL of a new database, to which options can be added after an ampersand. */
  abstract String url(Path folder);
}
