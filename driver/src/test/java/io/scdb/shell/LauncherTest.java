package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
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
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Adler32;
import java.util.zip.CheckedInputStream;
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

  /** Without an archive, which cannot hold the classes of folders. */
  private String javaOptions = "-XX:TieredStopAtLevel=1 -Xshare:auto";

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
    Manifest manifest = manifest(Main.class);
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    jar = Files.createDirectories(project.resolve("driver/target")).resolve("scdb.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  private static Manifest manifest(Class<?> main) {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, main.getName());
    return manifest;
  }

  /** A program whose archive is quick to make. */
  public static final class Echo {
    public static void main(String[] arguments) throws IOException {
      new CheckedInputStream(System.in, new Adler32()).transferTo(System.out);
    }
  }

  private void packEcho() throws IOException {
    String name = Echo.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream out =
            new JarOutputStream(Files.newOutputStream(jar), manifest(Echo.class));
        InputStream in = Echo.class.getResourceAsStream("/" + name)) {
      out.putNextEntry(new JarEntry(name));
      in.transferTo(out);
    }
    Files.writeString(folder.resolve("input"), "hello");
    javaOptions = "-Xlog:class+load:file=loaded::filecount=0";
  }

  /**
   * Runs Echo, which must print its input and no more, and tells whether our archive served it. The
   * class to look for is the JDK's, as Java 17 archives none from a jar whose path has a space.
   */
  private boolean echoesFromAnArchive() throws Exception {
    assertThat(launch("<input 2>&1").succeeds()).isEqualTo("hello");
    return Files.readString(folder.resolve("loaded"))
        .contains(Adler32.class.getName() + " source: shared objects file (top)");
  }

  private Path archive() throws IOException {
    try (Stream<Path> files = Files.list(jar.getParent())) {
      List<Path> made = files.filter(file -> !file.equals(jar)).toList();
      assertThat(made).hasSize(1);
      return made.get(0);
    }
  }

  private Run launch(String arguments) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", "./link " + arguments);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(Map.of("LC_ALL", "C", "JAVA_OPTS", javaOptions));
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
  void anArchiveIsMadeOnFirstUseAndAgainForANewerJar() throws Exception {
    packEcho();
    assertThat(launch("<input | ./link 2>&1").succeeds()).isEqualTo("hello");
    FileTime first = Files.getLastModifiedTime(archive());
    assertThat(echoesFromAnArchive()).isTrue();

    Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plusSeconds(60)));
    assertThat(echoesFromAnArchive()).isTrue();
    assertThat(Files.getLastModifiedTime(archive())).isGreaterThan(first);
  }

  @Test
  void anArchiveThatIsUnfinishedOrDoesNotFitIsPassedOverInSilence() throws Exception {
    packEcho();
    assertThat(echoesFromAnArchive()).isTrue();
    Path archive = archive();
    for (int length : new int[] {0, 4096}) {
      Files.delete(archive);
      Files.write(archive, new byte[length]);
      assertThat(echoesFromAnArchive()).isFalse();
    }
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
