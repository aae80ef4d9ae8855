package io.scdb.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Orphaned, missing and damaged files. Each test starts with three rows and a backup of them. */
class FileCareTest extends ValuesTestBase {
  private static final String MISSING = "58P01";
  private static final String CORRUPT = "XX001";

  private final Logger logger = Logger.getLogger("io.scdb");
  private final BlockingQueue<String> logged = new LinkedBlockingQueue<>();

  /** The file of each row, by its id. */
  private final List<Path> files = new ArrayList<>();

  private Path backup;

  @BeforeEach
  void fill() throws Exception {
    logger.setFilter(record -> !logged.add(record.getMessage()));
    folder = folder.toRealPath();
    open("");
    run("CREATE TABLE t (id INT PRIMARY KEY, name TEXT, body BLOB)");
    for (int id = 0; id < 3; id++) {
      run("INSERT INTO t VALUES (?, 'a name', ?)", id, bytes(id, FILE));
      files(blobs(), ".bin").stream().filter(file -> !files.contains(file)).forEach(files::add);
    }
    backup = Files.createFile(folder.resolve("monday.scdb"));
    copyFiles(blobs(), folder.resolve("monday.scdb-blobs"));
  }

  @AfterEach
  void stopListening() {
    logger.setFilter(null);
  }

  @Test
  void checkListsEachKindOfProblem() throws Exception {
    assertThat(run("CHECK FILES")).isEmpty();
    orphan(0);
    Files.delete(files.get(1));
    damage(files.get(2));
    Path letter = Files.writeString(blobs().resolve("letter.txt"), "Dear all");
    assertThat(run("CHECK FILES"))
        .containsExactlyInAnyOrder(
            "orphan,none,null,null,null," + files.get(0),
            "missing,none,public.t,body,(1)," + files.get(1),
            "damaged,none,public.t,body,(2)," + files.get(2),
            "foreign,none,null,null,null," + letter);
  }

  @Test
  void aFailedReadNamesItsPlaceAndAllElseWorks() throws Exception {
    Files.delete(files.get(1));
    damage(files.get(2));
    for (int id = 1; id <= 2; id++) {
      assertThat(
              fails(id == 1 ? MISSING : CORRUPT, "SELECT body FROM t WHERE id = ?", id)
                  .getMessage())
          .contains("column body", "table t", "key (" + id + ")", files.get(id).toString());
    }
    assertThat(body(0)).isEqualTo(bytes(0, FILE));
    run("UPDATE t SET name = 'new'");
    assertThat(run("SELECT name, length(body), body IS NULL FROM t WHERE id = 1"))
        .containsExactly("new," + FILE + ",false");
    run("DELETE FROM t WHERE id > 0");
    assertThat(run("CHECK FILES")).isEmpty();
  }

  @Test
  void aSeekOrASkipDoesNotReadWhatLiesBeforeIt() throws Exception {
    String text = "aé🚀".repeat(100_000);
    run("CREATE TABLE words AS SELECT CAST(? AS CLOB) AS body", text);
    for (Path file : files(blobs(), ".bin")) {
      damage(file);
    }
    try (Statement statement = connection.createStatement()) {
      ResultSet row =
          statement.executeQuery("SELECT t.body, words.body FROM t, words WHERE id = 1");
      row.next();
      Blob blob = row.getBlob(1);
      for (InputStream stream : List.of(blob.getBinaryStream(), blob.getBinaryStream(1, FILE))) {
        stream.skipNBytes(FILE - 10);
        assertThat(stream.readAllBytes()).hasSize(10).isEqualTo(blob.getBytes(FILE - 9, 10));
      }
      Clob clob = row.getClob(2);
      for (Reader reader :
          List.of(clob.getCharacterStream(), clob.getCharacterStream(1, 400_000))) {
        assertThat(reader.read()).isEqualTo('a');
        assertThat(reader.skip(300_002)).isEqualTo(300_002);
        assertThat(reader.read()).isEqualTo(text.charAt(300_003));
        assertThat(reader.skip(Long.MAX_VALUE)).isEqualTo(99_996);
        assertThat(reader.read()).isEqualTo(-1);
      }
    }
    assertThat(run("SELECT substring(body, 299999) FROM words")).containsExactly("é🚀");
  }

  @Test
  void anOrphanGoesOnlyWhenItIsOldAndApplyIsSaid() throws Exception {
    orphan(0);
    assertThat(run("CLEAN FILES APPLY")).singleElement().asString().startsWith("orphan,kept until");
    for (Path file : files(blobs(), "")) {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(8))));
    }
    assertThat(run("CLEAN FILES")).singleElement().asString().startsWith("orphan,would delete");
    assertThat(files.get(0)).exists();
    assertThat(run("CLEAN FILES APPLY")).singleElement().asString().startsWith("orphan,deleted");
    assertThat(files(blobs(), "")).hasSize(4);
    assertThat(run("CHECK FILES")).isEmpty();
  }

  @Test
  void whatATransactionSnapshotOrHandleCanReachIsNoOrphan() throws Exception {
    open("orphanRetention=0");
    try (Connection holder = connect("");
        Connection reader = connect("");
        Connection writer = connect("");
        PreparedStatement bound = holder.prepareStatement("INSERT INTO t VALUES (8, '', ?)")) {
      Blob handle;
      try (ResultSet row =
          holder.createStatement().executeQuery("SELECT body FROM t WHERE id = 0")) {
        row.next();
        handle = row.getBlob(1);
      }
      run("DELETE FROM t WHERE id = 0");
      bound.setBinaryStream(1, new ByteArrayInputStream(bytes(8, 4 * FILE)));
      reader.setAutoCommit(false);
      reader.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      List<String> hashes = run(reader, "SELECT md5(body) FROM t");
      run("DELETE FROM t");
      writer.setAutoCommit(false);
      run(writer, "INSERT INTO t VALUES (9, '', ?)", (Object) bytes(9, FILE));

      assertThat(run("CLEAN FILES APPLY")).isEmpty();

      writer.commit();
      bound.execute();
      assertThat(handle.getBytes(1, FILE)).isEqualTo(bytes(0, FILE));
      assertThat(run(reader, "SELECT md5(body) FROM t")).isEqualTo(hashes);
      assertThat(body(8)).isEqualTo(bytes(8, 4 * FILE));
      assertThat(body(9)).isEqualTo(bytes(9, FILE));
    }
    assertThat(files(blobs(), ".bin")).hasSize(2);
  }

  @Test
  void theFilesOfAnotherDatabaseInTheSameFolderAreLeftAlone() throws Exception {
    open("orphanRetention=0");
    String url = "jdbc:scdb:" + folder.resolve("other") + "?orphanRetention=0&fileStreamPath=";
    try (Connection other = DriverManager.getConnection(url + blobs())) {
      run(other, "CREATE TABLE t AS SELECT repeat('x', 300000) AS body");
      assertThat(run(other, "CLEAN FILES APPLY")).isEmpty();
      assertThat(run("CLEAN FILES APPLY")).singleElement().asString().startsWith("foreign,none");
      assertThat(files(blobs(), ".bin")).hasSize(4);
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "making a link needs a privilege")
  void noLinkIsFollowed() throws Exception {
    orphan(0);
    open("orphanRetention=0");
    Path subfolder = files.get(0).getParent();
    Path elsewhere = Files.move(subfolder, folder.resolve("elsewhere"));
    Files.createSymbolicLink(subfolder, elsewhere);
    assertThat(run("CLEAN FILES APPLY"))
        .containsExactly("foreign,none,null,null,null," + subfolder);
    assertThat(files(elsewhere, "")).hasSize(6);
    run("DELETE FROM t WHERE id = 1");
    assertThat(body(2)).isEqualTo(bytes(2, FILE));
  }

  @Test
  void thePolicySetsNullOrDeletesTheRow() throws Exception {
    run("CREATE INDEX ON t (name)");
    run("CREATE TABLE child (id INT REFERENCES t ON DELETE CASCADE, body BLOB)");
    run("INSERT INTO child SELECT id, body FROM t WHERE id = 1");
    Files.delete(files.get(0));
    assertThat(run("CLEAN FILES APPLY")).singleElement().asString().startsWith("missing,none");

    open("missingFilePolicy=setNull");
    assertThat(run("CLEAN FILES")).singleElement().asString().contains("would set null");
    connection.setAutoCommit(false);
    run("CLEAN FILES APPLY");
    connection.rollback();
    assertThat(run("CLEAN FILES APPLY")).singleElement().asString().startsWith("missing,set null");
    connection.commit();
    assertThat(run("SELECT id FROM t WHERE body IS NULL")).containsExactly("0");

    open("missingFilePolicy=DELETEROW");
    for (Path file : files(blobs(), ".bin")) {
      if (!file.equals(files.get(2))) {
        Files.delete(file);
      }
    }
    assertThat(run("CLEAN FILES APPLY")).hasSize(2).allMatch(row -> row.contains("deleted row"));
    assertThat(run("SELECT id FROM t UNION ALL SELECT id FROM child")).containsExactly("0", "2");
    assertThat(run("CHECK DATABASE")).isEmpty();
    assertThat(files(blobs(), "")).hasSize(2);
  }

  @Test
  void aConstraintStopsTheWholeCleaning() throws Exception {
    run("ALTER TABLE t ALTER COLUMN body SET NOT NULL");
    run("CREATE TABLE child (id INT REFERENCES t)");
    run("INSERT INTO child VALUES (2)");
    orphan(0);
    Files.delete(files.get(1));
    Files.delete(files.get(2));
    open("orphanRetention=0&missingFilePolicy=setNull");
    fails("23502", "CLEAN FILES APPLY");
    open("orphanRetention=0&missingFilePolicy=deleteRow");
    fails("23503", "CLEAN FILES APPLY");
    assertThat(run("SELECT id FROM t")).containsExactly("1", "2");
    assertThat(files.get(0)).exists();
  }

  @Test
  void withoutTheFolderNoRowIsTouchedEvenAfterNewFilesAreWritten() throws Exception {
    close();
    Path away = Files.move(blobs(), folder.resolve("away"));
    open("missingFilePolicy=deleteRow");
    assertThat(fails(MISSING, "SELECT body FROM t").getMessage()).contains("bring it back");
    assertThat(fails(MISSING, "CLEAN FILES APPLY").getMessage()).contains(blobs() + ", which");
    Files.createDirectory(blobs());
    fails(MISSING, "CLEAN FILES APPLY");
    run("INSERT INTO t VALUES (3, '', ?)", (Object) bytes(3, FILE));
    open("missingFilePolicy=deleteRow");
    assertThat(fails(MISSING, "CLEAN FILES APPLY").getMessage()).contains("bring back");
    assertThat(run("CHECK FILES")).hasSize(3);

    copyFiles(away, blobs());
    assertThat(run("CLEAN FILES APPLY")).isEmpty();
    assertThat(run("SELECT count(*) FROM t")).containsExactly("4");
    Files.delete(files.get(0));
    assertThat(run("CLEAN FILES APPLY")).singleElement().asString().contains("deleted row");
  }

  @Test
  void aDatabaseMovedWithItsFolderJustOpens() throws Exception {
    orphan(0);
    close();
    Path moved = Files.createDirectory(folder.resolve("new home"));
    Files.move(database(), moved.resolve("renamed.scdb"));
    Files.move(blobs(), moved.resolve("renamed.scdb-blobs"));
    connection = DriverManager.getConnection("jdbc:scdb:" + moved.resolve("renamed"));
    assertThat(body(1)).isEqualTo(bytes(1, FILE));
    assertThat(run("CHECK FILES")).singleElement().asString().startsWith("orphan");
  }

  @Test
  void recoverRestoresOnlyWhatIsUnsoundAndOnlyFromSoundCopies() throws Exception {
    assertThat(fails("55000", "RECOVER FILES").getMessage()).contains("backupPath");
    open("backupPath=" + folder.resolve("tuesday.scdb"));
    assertThat(fails(MISSING, "RECOVER FILES").getMessage()).contains("no backup at");

    open("backupPath=" + backup);
    Files.delete(files.get(0));
    damage(files.get(1));
    damage(inBackup(1));
    damage(inBackup(2));
    assertThat(run("RECOVER FILES"))
        .containsExactly(
            "missing,restored,public.t,body,(0)," + files.get(0),
            "damaged,no sound copy in the backup,public.t,body,(1)," + files.get(1));
    assertThat(files(blobs(), "")).hasSize(6);
    damage(inBackup(1));

    open("backupPath=" + folder.resolve("monday.scdb-blobs"));
    assertThat(run("RECOVER FILES")).singleElement().asString().startsWith("damaged,restored");
    assertThat(run("CHECK FILES")).isEmpty();
    open("readOnly=true&backupPath=" + backup);
    fails("25006", "RECOVER FILES");
    fails("25006", "CLEAN FILES APPLY");
    assertThat(run("CLEAN FILES")).isEmpty();
  }

  @Test
  void recoverBringsBackAWholeFolder() throws Exception {
    open("backupPath=" + backup);
    Files.move(blobs(), folder.resolve("away"));
    assertThat(run("RECOVER FILES")).hasSize(3).allMatch(row -> row.startsWith("missing,restored"));
    assertThat(files(blobs(), "")).hasSize(6);
  }

  @Test
  void aReadOrACleaningRecoversByItselfWhenAsked() throws Exception {
    assertThatThrownBy(() -> open("autoRecoverFromBackup=true")).hasMessageContaining("backupPath");
    open("autoRecoverFromBackup=true&missingFilePolicy=deleteRow&backupPath=" + backup);
    Files.delete(files.get(0));
    damage(files.get(1));
    Files.delete(files.get(2));
    assertThat(body(0)).isEqualTo(bytes(0, FILE));
    assertThat(body(1)).isEqualTo(bytes(1, FILE));
    assertThat(logged).hasSize(2).allMatch(message -> message.startsWith("restored"));
    assertThat(run("CLEAN FILES APPLY")).singleElement().asString().startsWith("missing,restored");
    assertThat(run("CHECK FILES")).isEmpty();

    Files.delete(files.get(0));
    damage(inBackup(0));
    fails(MISSING, "SELECT body FROM t WHERE id = 0");
  }

  @Test
  void theScanLogsAndItsIntervalRunsOnWhileTheDatabaseIsClosed() throws Exception {
    orphan(0);
    Files.delete(files.get(1));
    open("orphanDetection=false&orphanScanInterval=1ms");
    assertThat(logged.poll(200, TimeUnit.MILLISECONDS)).isNull();

    // No single opening lasts for the interval.
    Instant deadline = Instant.now().plusSeconds(60);
    while (logged.size() < 2 && Instant.now().isBefore(deadline)) {
      open("orphanScanInterval=700ms&orphanRetention=0&missingFilePolicy=deleteRow");
      Thread.sleep(100);
    }
    assertThat(logged.poll()).contains("missing or damaged", files.get(1).toString());
    assertThat(logged.poll()).contains("orphaned", files.get(0).toString());
    assertThat(run("CHECK FILES")).hasSize(2);
  }

  /** Deletes a row, and puts its files back. */
  private void orphan(int id) throws SQLException, IOException {
    run("DELETE FROM t WHERE id = ?", id);
    assertThat(files.get(id)).doesNotExist();
    copyFiles(folder.resolve("monday.scdb-blobs"), blobs());
  }

  private Path inBackup(int id) {
    return folder.resolve("monday.scdb-blobs").resolve(blobs().relativize(files.get(id)));
  }

  /** Flips a bit; a second call mends it. */
  private static void damage(Path file) throws IOException {
    byte[] content = Files.readAllBytes(file);
    content[200_000] ^= 1;
    Files.write(file, content);
  }
}
