package io.scdb.engine.value;

import io.scdb.engine.api.LargeValue;
import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import io.scdb.engine.io.Disk;
import io.scdb.engine.io.DiskFile;
import io.scdb.engine.io.RandomIds;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** The folder of values that have files of their own. */
final class ExternalFiles {
  private final Disk disk;
  private final Path root;
  private final LongAdder opened = new LongAdder();

  /** The folders whose own names are known to be durable. */
  private final Set<Path> durableFolders = ConcurrentHashMap.newKeySet();

  ExternalFiles(Disk disk, Path root) {
    this.disk = disk;
    this.root = root;
  }

  long opened() {
    return opened.sum();
  }

  Sink sink(long tag) {
    return new FileSink(new UUID(RandomIds.next(), tag));
  }

  Source source(Location.External location) {
    Path path = path(location.id(), ".bin");
    return new Source() {
      @Override
      public void read(long position, byte[] buffer, int offset, int length) {
        // Opened for each frame, so that a stream which is never closed holds nothing.
        try (DiskFile file = open(path)) {
          if (file.read(position, buffer, offset, length) < length) {
            throw new StorageException(Kind.CORRUPT, describe() + " is cut short");
          }
        }
      }

      @Override
      public String describe() {
        return "the file " + path;
      }
    };
  }

  /** Throws unless a file has exactly the bytes that were written. */
  void verifyHash(Location.External location) {
    Path path = path(location.id(), ".bin");
    MessageDigest digest = sha256();
    try (DiskFile file = open(path)) {
      byte[] buffer = new byte[Frames.SIZE];
      long length = file.length();
      for (long done = 0; done < length; done += buffer.length) {
        digest.update(buffer, 0, file.read(done, buffer, 0, buffer.length));
      }
    }
    if (!Arrays.equals(digest.digest(), location.sha256())) {
      throw new StorageException(Kind.CORRUPT, "the file " + path + " has a wrong SHA-256");
    }
  }

  /** Writes the note for people and repair tools. Nothing depends on it, so it is not forced. */
  void writeNote(Location.External location, ValueFacts facts, LargeValue.Owner owner) {
    HexFormat hex = HexFormat.of();
    String json =
        "{\"size\": "
            + facts.length()
            + ", \"storedSize\": "
            + facts.storedLength()
            + ", \"sha256\": \""
            + hex.formatHex(location.sha256())
            + "\", \"contentType\": \""
            + (facts.text() ? "text/plain; charset=utf-8" : "application/octet-stream")
            + "\", \"created\": \""
            + Instant.now()
            + "\", \"table\": "
            + quote(owner.table())
            + ", \"column\": "
            + quote(owner.column())
            + ", \"key\": \""
            + hex.formatHex(owner.key())
            + "\"}\n";
    byte[] bytes = json.getBytes(StandardCharsets.UTF_8);
    try (DiskFile file = disk.create(path(location.id(), ".meta"))) {
      file.write(0, bytes, 0, bytes.length);
    }
  }

  /** Returns false if the disk refused; the file is then an orphan, and harms nothing. */
  boolean delete(UUID id) {
    try {
      for (String suffix : List.of(".meta", ".bin", ".tmp")) {
        disk.delete(path(id, suffix));
      }
      return true;
    } catch (StorageException e) {
      return false;
    }
  }

  private DiskFile open(Path path) {
    opened.increment();
    return disk.open(path);
  }

  private Path folder(UUID id) {
    String name = id.toString();
    return root.resolve(name.substring(0, 2)).resolve(name.substring(2, 4));
  }

  private Path path(UUID id, String suffix) {
    return folder(id).resolve(id + suffix);
  }

  private static String quote(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c);
      }
    }
    return json.append('"').toString();
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Writes under a temporary name, so that a file with its final name is always whole. */
  private final class FileSink implements Sink {
    private final UUID id;
    private final DiskFile file;
    private final MessageDigest digest = sha256();
    private long length;

    FileSink(UUID id) {
      this.id = id;
      disk.createFolder(folder(id));
      this.file = disk.create(path(id, ".tmp"));
    }

    @Override
    public void write(byte[] buffer, int offset, int count) {
      digest.update(buffer, offset, count);
      file.write(length, buffer, offset, count);
      length += count;
    }

    @Override
    public Location finish() {
      file.force();
      file.close();
      disk.rename(path(id, ".tmp"), path(id, ".bin"));
      Path folder = folder(id);
      disk.forceFolder(folder);
      for (; folder.startsWith(root); folder = Objects.requireNonNull(folder.getParent())) {
        if (!durableFolders.contains(folder)) {
          disk.forceFolder(Objects.requireNonNull(folder.getParent()));
          durableFolders.add(folder);
        }
      }
      return new Location.External(id, digest.digest());
    }

    @Override
    public void abandon() {
      file.close();
      delete(id);
    }
  }
}
