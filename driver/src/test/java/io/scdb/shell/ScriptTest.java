package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scdb.shell.console.Console;
import io.scdb.shell.format.Format;
import io.scdb.shell.script.Interpreter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  private static final String ACCENTS = "-- Café\nSELECT 'Zoë\n€' AS s;\n.mode json\nSELECT 1 AS n";

  @TempDir Path folder;

  private static Run pipe(byte[] script, String... more) {
    return Run.with(
        script, Map.of(), Stream.concat(Stream.of("--format=csv"), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void anyEncodingAndLineEndGivesTheSameResult(String encoding) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      for (String mark : List.of("", "\uFEFF")) {
        if (!encoding.equals(mark.isEmpty() ? "UTF-32LE" : "windows-1252")) {
          byte[] script =
              (mark + ACCENTS.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
          assertThat(pipe(script).succeeds()).isEqualTo("s\n\"Zoë\n€\"\n[\n{\"n\":1}\n]\n");
        }
      }
    }
  }

  @Test
  void anotherCodePageIsNotGuessed() {
    byte[] script = "\nSELECT 'Привет' AS s".getBytes(Charset.forName("windows-1251"));
    assertThat(pipe(script).fails()).contains("line 2", "--encoding");
    assertThat(pipe(script, "--encoding=windows-1251").succeeds()).isEqualTo("s\nПривет\n");
  }

  @Test
  void aBadByteInUtf8IsAnError() {
    byte[] script = "SELECT 'ééé';\nSELECT '?'".getBytes(StandardCharsets.UTF_8);
    script[script.length - 2] = (byte) 0xE9;
    assertThat(pipe(script).fails()).contains("line 2", "0xE9");
  }

  @Test
  void semicolonsInQuotesAndCommentsEndNothing() {
    String script =
        "/* ; /* ; */ ; */ SELECT ';''' AS \"a;\", E'\\';' AS b -- ;\n;;; SELECT 'e\\' AS c; -- end";
    assertThat(Run.sql("mem:split", script)).isEqualTo("\"a;\",b\n\";'\",\"';\"\nc\ne\\\n");
    assertThat(Run.of("-c", "SELECT 1;\n/* open").fails())
        .contains("line 2: a comment is not closed");
    assertThat(Run.of("-c", "SELECT 'open").fails()).contains("not closed");
  }

  @Test
  void dotCommands() throws IOException {
    Path inner =
        Files.writeString(
            folder.resolve("in ner.sql"), "CREATE TABLE \"order\" (id INT PRIMARY KEY);");
    String script =
        ".read '%s'\nCREATE VIEW v AS SELECT 1 AS a;\n.tables\n.tables o*\n.schema order\n.quit\nSELECT 1;";
    assertThat(Run.piping(script.formatted(inner)).succeeds())
        .isEqualTo(
            """
            order
            v
            order
            CREATE TABLE "order" (
              id INTEGER NOT NULL,
              CONSTRAINT order_pkey PRIMARY KEY (id)
            );
            """);
    assertThat(Run.piping(".nonsense").fails()).contains(".help");
    Files.writeString(inner, ".read " + inner);
    assertThat(Run.of("-f", inner).fails()).contains("nests more than");
  }

  @Test
  void anOpenTransactionIsRolledBackAloud() {
    Path database = folder.resolve("a.scdb");
    Run run = Run.of(database, "-c", "CREATE TABLE t (n INT); BEGIN; INSERT INTO t VALUES (1)");
    assertThat(run.error()).contains("rolled back");
    assertThat(Run.sql(database, "SELECT * FROM t")).isEqualTo("n\n");
  }

  @Test
  void theShellKnowsWhetherATransactionIsOpen() throws Exception {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console console = new Console(InputStream.nullInputStream(), nowhere, nowhere, Map.of());
    try (Connection connection = DriverManager.getConnection("jdbc:scdb:mem:mistyped")) {
      Interpreter interpreter = new Interpreter(connection, console, Format.CSV, null);
      assertThatThrownBy(() -> interpreter.runTyped("BEGIN; COMMIT WROK;"))
          .hasMessageContaining("[42601]");
      assertThat(interpreter.isInTransaction()).isTrue();
      interpreter.runTyped("COMMIT WORK;");
      assertThat(interpreter.isInTransaction()).isFalse();
      interpreter.runTyped("BEGIN; ABORT;");
      assertThat(interpreter.isInTransaction()).isFalse();
    }
  }

  @Test
  void theSearchPathIsSetAsThroughJdbc() {
    String script =
        """
        CREATE SCHEMA s;
        SET search_path TO "$user", s; SHOW search_path;
        SET search_path = DEFAULT; SHOW search_path;
        SET search_path = s, pg_catalog; SHOW search_path""";
    assertThat(Run.sql(folder.resolve("a.scdb"), script).replace("search_path\n", ""))
        .isEqualTo("s\npublic\ns\n");
  }

  @Test
  void aCopyBlockLoadsWholeOrNotAtAll() {
    Path database = folder.resolve("a.scdb");
    Run.sql(database, "CREATE TABLE t (n INT PRIMARY KEY, s TEXT)");
    String start = "COPY t FROM stdin;\n1\t\\303\\251\\x41\\t\\\\N\n2\t\\N\n";
    assertThat(Run.piping(start + "1\tx\n\\.\n", database).fails()).contains("line 4", "[23505]");
    assertThat(Run.piping(start + "3\n\\.\n", database).fails()).contains("line 4", "2 fields");
    assertThat(Run.piping(start, database).fails()).contains("cut short");
    assertThat(Run.piping(start + "\\.\nSELECT * FROM t;", database, "--format=csv").succeeds())
        .isEqualTo("n,s\n1,\"éA\t\\N\"\n2,\n");
  }

  @Test
  void pgDumpOutputLoadsAndWhatIsSkippedIsReported() {
    Path database = folder.resolve("a.scdb");
    Run run = Run.of(database, "-f", Samples.POSTGRES_SHOP_DUMP);
    assertThat(run.succeeds()).isEmpty();
    assertThat(run.error())
        .contains("public.touch()", "TRIGGER touched", "order_unpaid", "pg_backend_pid", "OWNER TO")
        .contains("tags of type text[] became TEXT", "is checked at once");
    Samples.assertIsPostgresShop(database);
    assertThat(Run.of(database, "-f", Samples.POSTGRES_SHOP_DUMP).fails())
        .contains("already exists");
  }
}
