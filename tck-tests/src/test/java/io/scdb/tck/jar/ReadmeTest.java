package io.scdb.tck.jar;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.tck.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Does what the README says, with the words that stand there. */
@EnabledIfSystemProperty(named = Jars.PROPERTY, matches = ".+")
class ReadmeTest extends Jars {
  private static final Path ROOT = Path.of("..");
  private static final List<String> FAR_AWAY =
      List.of(
          "-Duser.language=tr",
          "-Duser.country=TR",
          "-Duser.timezone=Pacific/Kiritimati",
          "-Dfile.encoding=ISO-8859-9");

  /** Returns the first group of a pattern's first match in the README. */
  private static String readme(String pattern) throws IOException {
    Matcher match =
        Pattern.compile(pattern, Pattern.DOTALL)
            .matcher(Files.readString(ROOT.resolve("README.md")));
    assertThat(match.find()).as(pattern).isTrue();
    return match.group(1);
  }

  @Test
  void theProgramRunsFromTheJarAndAsAModuleFarFromHome() throws Exception {
    Path home = Files.createDirectory(folder.resolve("Çalışma alanı é"));
    String main = "app." + readme("public class (\\w+)");
    Path program = home.resolve(readme("scdb.jar (\\w+\\.java)`"));
    Files.writeString(program, "package app;\n" + readme("```java\n(.*?)```"));
    Path descriptor = home.resolve("module-info.java");
    Files.writeString(descriptor, "module app { " + readme("`(requires .*?)`") + " }");
    String modules = joined(List.of(home.resolve("classes"), library()));
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    String[] arguments = {
      "-p", "" + library(), "-d", "" + home.resolve("classes"), "" + program, "" + descriptor
    };
    assertThat(javac.run(System.out, System.err, arguments)).isZero();

    String first = readme("` prints `(.*?)`");
    Path jar = ROOT.resolve(readme("`java -cp (\\S+)")).toAbsolutePath();
    assertThat(runIn(home, "-cp", joined(List.of(jar, home.resolve("classes"))), main))
        .containsExactly(first);
    assertThat(runIn(home, "-p", modules, "-m", "app/" + main))
        .containsExactly(first, first.replaceFirst("1", "2"));
    assertThat(home.resolve(readme("getConnection\\(\"jdbc:scdb:(.*?)\""))).isRegularFile();
  }

  private List<String> runIn(Path home, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(FAR_AWAY);
    command.addAll(List.of(arguments));
    return Jvm.run(prepare(command).directory(home.toFile())).lines().toList();
  }

  @Test
  void theDependencyIsTheLibraryAndTheDriverKnowsItsVersion() throws Exception {
    String version = readme("<version>(.*?)<");
    assertThat(library()).hasFileName(readme("<artifactId>(.*?)<") + "-" + version + ".jar");
    try (Connection connection = DriverManager.getConnection(readme("`(jdbc:scdb:mem:.*?)`"))) {
      assertThat(connection.getMetaData().getDriverVersion()).isEqualTo(version);
    }
  }

  @Test
  void theJarForDBeaverHoldsTheDriverClass() throws Exception {
    String name = readme("and the class `(.*?)`");
    assertThat(Class.forName(name)).isAssignableTo(Driver.class);
    try (JarFile jar = new JarFile(ROOT.resolve(readme("driver with `(.*?)`")).toFile())) {
      assertThat(jar.getEntry(name.replace('.', '/') + ".class")).isNotNull();
    }
  }
}
