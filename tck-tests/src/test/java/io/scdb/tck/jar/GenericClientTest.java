package io.scdb.tck.jar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The runnable jar in tools that know nothing of it. */
@EnabledIfSystemProperty(named = Jars.PROPERTY, matches = ".+")
class GenericClientTest extends Jars {
  @Test
  void twoIsolatedCopiesWorkAndCanBeCollected() throws Exception {
    String main = IsolatedLoaders.class.getName();
    String printed =
        java(
            List.of(homeOf(main)),
            "-Xmx256m",
            main,
            runnable().toString(),
            "jdbc:scdb:" + folder.resolve("app"));
    assertThat(printed.lines()).containsExactly("shared 2", "reopened 3", "collected", "collected");
  }

  @Test
  void sqllineBrowsesAndEdits() throws Exception {
    Path script = folder.resolve("session.sql");
    Files.writeString(
        script,
        """
        CREATE TABLE pets (id INTEGER PRIMARY KEY, name VARCHAR(9), mother INTEGER REFERENCES pets);
        !autocommit off
        INSERT INTO pets VALUES (1, 'Rex', NULL);
        !commit
        DELETE FROM pets;
        !rollback
        SELECT id, name FROM pets;
        !tables
        !columns pets
        !primarykeys pets
        !importedkeys pets
        !indexes pets
        !typeinfo
        !dbinfo
        """);
    List<Path> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (entry.contains("sqlline") || entry.contains("jline")) {
        classPath.add(Path.of(entry));
      }
    }
    classPath.add(runnable());
    String printed =
        java(
            classPath,
            "sqlline.SqlLine",
            "-u",
            "jdbc:scdb:" + folder.resolve("app"),
            "-n",
            "ada",
            "-p",
            "",
            "--outputformat=csv",
            "--run=" + script);
    assertThat(printed)
        .contains(
            "'1','Rex'",
            "'public','pets','TABLE'",
            "'pets','name','12','VARCHAR','9'",
            "'pets','mother','1'",
            "supportsTransactions")
        .doesNotContain("Error", "Exception");
  }
}
