package io.scdb.tck.jdbc;

import java.nio.file.Path;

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
  };

  /** Returns the URL of a new database, to which options can be added after an ampersand. */
  abstract String url(Path folder);
}
