package io.scdb.tck.format;

import io.scdb.tck.Rows;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** Writes the sample databases of a format version, once. */
public final class SampleWriter {
  private SampleWriter() {}

  /** Takes the folder that has the version's {@code samples.txt}. */
  public static void main(String[] arguments) throws IOException, SQLException {
    write(Path.of(arguments[0]).toAbsolutePath());
  }

  static void write(Path home) throws IOException, SQLException {
    Path hashes = home.resolve(Sample.HASHES);
    Path databases = home.resolve(Sample.DATABASES);
    if (Files.exists(hashes) || Files.exists(databases)) {
      throw new FileAlreadyExistsException(
          home.toString(), null, "its samples stand for users' files; add a folder for new ones");
    }
    Path scratch = Files.createTempDirectory("scdb-samples");
    try {
      for (Sample sample : Sample.in(home)) {
        write(sample, Files.createDirectory(scratch.resolve(sample.name())));
      }
    } finally {
      Folders.delete(scratch);
    }
    Files.writeString(hashes, String.join("\n", Folders.hashes(databases)) + "\n");
  }

  private static void write(Sample sample, Path folder) throws IOException, SQLException {
    String url = Sample.url(folder, sample.options() + "&share=false");
    try (Connection connection = DriverManager.getConnection(url)) {
      sample.run("write", url);
      if (sample.left() == Sample.Left.BACKUP) {
        try (PreparedStatement backup = connection.prepareStatement("BACKUP TO ?")) {
          backup.setString(1, sample.folder().resolve(Sample.MAIN_FILE).toString());
          backup.execute();
        }
      } else if (sample.left() == Sample.Left.CRASHED) {
        // The files of an idle database are what a killed process leaves. Recovery must clear away
        // the temporary table, and the file of the value that was never committed.
        Rows.run(connection, "CREATE TEMPORARY TABLE passing AS SELECT 1 AS n");
        connection.setAutoCommit(false);
        Rows.run(connection, "CREATE TABLE unfinished AS SELECT repeat('u', 9000) AS body");
        Folders.copy(folder, sample.folder());
      }
    }
    if (sample.left() == Sample.Left.CLOSED) {
      Folders.copy(folder, sample.folder());
    }
  }
}
