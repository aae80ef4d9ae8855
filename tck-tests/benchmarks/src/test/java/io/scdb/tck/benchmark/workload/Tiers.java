package io.scdb.tck.benchmark.workload;

import io.scdb.tck.benchmark.database.Engine;
import io.scdb.tck.benchmark.database.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Values of random bytes, written with a forced commit each, and read whole. */
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Tiers {
  private static final int BLOCK = 256 * 1024;

  /** An engine's table of values. */
  @State(Scope.Benchmark)
  public static class Stored {
    @Param public Engine engine;
    @Param public Tier tier;

    private Archive archive;

    @Setup
    public void open() throws IOException, SQLException {
      archive = new Archive(engine, Map.of(), tier, tier.noise());
    }

    @TearDown
    public void close() throws IOException, SQLException {
      archive.checkAndDiscard();
    }
  }

  /** A folder of plain files. */
  @State(Scope.Benchmark)
  public static class Plain {
    private final byte[] content = Tier.FILE.noise();
    private Path folder;
    private Path newest;
    private byte[] hash;
    private int written;

    @Setup
    public void open() throws IOException {
      folder = Scratch.newFolder();
    }

    @TearDown
    public void close() throws IOException, NoSuchAlgorithmException {
      byte[] stored = sha256(Files.readAllBytes(newest));
      Answers.check("the first wrong byte of a file's hash", -1, Arrays.mismatch(hash, stored));
      Scratch.delete(folder);
    }
  }

  @Benchmark
  public void write(Stored state) throws SQLException {
    state.archive.write();
  }

  @Benchmark
  public void read(Stored state) throws SQLException {
    state.archive.read();
  }

  /** What the file tier must do for a value, on one thread and with no database around it. */
  @Benchmark
  public void writePlainFile(Plain state) throws IOException, NoSuchAlgorithmException {
    state.newest = state.folder.resolve(state.written++ + ".bin");
    try (FileChannel file =
        FileChannel.open(state.newest, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (int done = 0; done < state.content.length; done += BLOCK) {
        int count = Math.min(BLOCK, state.content.length - done);
        digest.update(state.content, done, count);
        ByteBuffer block = ByteBuffer.wrap(state.content, done, count);
        while (block.hasRemaining()) {
          file.write(block);
        }
      }
      state.hash = digest.digest();
      file.force(true);
    }
  }

  private static byte[] sha256(byte[] content) throws NoSuchAlgorithmException {
    return MessageDigest.getInstance("SHA-256").digest(content);
  }
}
