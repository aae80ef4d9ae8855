package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a project of its own, whose jar points at the classes under test. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
  @TempDir Path folder;

  private Path source;
  private Path jar;

  @BeforeEach
  void createProject() throws IOException {
    Path project = Files.createDirectory(folder.resolve("my project"));
    Files.copy(Path.of("../scdb"), project.resolve("scdb"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my project/scdb"));
    Files.writeString(project.resolve("pom.xml"), "<broken");
    for (String module : List.of("engine", "sql", "driver")) {
      source = Files.createDirectories(project.resolve(module + "/src/main"));
      Files.createFile(project.resolve(module + "/pom.xml"));
    }
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    jar = Files.createDirectories(project.resolve("driver/target")).resolve("scdb.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  private Run launch(String arguments) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", "./link " + arguments);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(Map.of("LC_ALL", "C", "JAVA_OPTS", "-XX:TieredStopAtLevel=1"));
    Path error = folder.resolve("error");
    Process process = builder.directory(folder.toFile()).redirectError(error.toFile()).start();
    byte[] output = process.getInputStream().readAllBytes();
    return new Run(process.waitFor(), output, Files.readString(error));
  }

  @Test
  void backsUpADatabaseThatAnotherProcessHasOpen() throws Exception {
    try (Connection owner = DriverManager.getConnection("jdbc:scdb:" + folder.resolve("app"));
        Statement statement = owner.createStatement()) {
      statement.execute("CREATE TABLE t AS SELECT repeat('x', 300000) AS body");
      statement.execute("BEGIN; INSERT INTO t VALUES ('not committed')");
      launch("backup app.scdb copy.scdb").succeeds();
      statement.execute("COMMIT");
    }
    // The path is relative to the folder of the command, not to that of the owner.
    Path copy = folder.resolve("copy.scdb");
    assertThat(Run.of("check", copy).succeeds()).contains("sound");
    assertThat(Run.sql(copy, "SELECT body = repeat('x', 300000) AS same FROM t").lines())
        .containsExactly("same", "true");
  }

  @Test
  void runsThroughALinkFromAnotherFolderInAnAsciiLocale() throws Exception {
    Run run =
        launch("'a b' --format csv -c \"SELECT '$(printf '\\303\\251') *' AS s; SELECT 1 / 0\"");
    assertThat(run.fails()).contains("division by zero");
    assertThat(run.output()).startsWith("s\né *\n");
    assertThat(folder.resolve("a b.scdb")).exists();
  }

  @Test
  void aStaleJarIsNeverRunAndAFailedBuildIsShown() throws Exception {
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
    Run run = launch("--version");
    assertThat(run.fails()).contains("pom.xml", "the build failed");
    assertThat(run.output()).isEmpty();
    assertThat(jar).doesNotExist();
  }
}
