package io.scdb.engine.io;

import io.scdb.engine.api.StorageException;
import io.scdb.engine.api.StorageException.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Files on the heap. Scratch files are real ones, since they hold what does not fit the heap. */
public final class MemoryDisk implements Disk {
  private final Map<Path, MemoryFile> files = new ConcurrentHashMap<>();

  @Override
  public DiskFile openLocked(Path path, boolean writable, boolean create) {
    return files.computeIfAbsent(path, unused -> new MemoryFile());
  }

  @Override
  public DiskFile open(Path path) {
    MemoryFile file = files.get(path);
    if (file == null) {
      throw new StorageException(Kind.MISSING_FILE, "cannot open " + path + ": no such file");
    }
    return file;
  }

  @Override
  public DiskFile create(Path path) {
    MemoryFile file = new MemoryFile();
    files.put(path, file);
    return file;
  }

  @Override
  public DiskFile createScratch(@Nullable Path beside) {
    return RealDisk.INSTANCE.createScratch(null);
  }

  @Override
  public boolean exists(Path path) {
    return files.containsKey(path) || !list(path).isEmpty();
  }

  @Override
  public List<Path> list(Path folder) {
    return files.keySet().stream()
        .filter(path -> path.startsWith(folder) && !path.equals(folder))
        .map(path -> folder.resolve(path.getName(folder.getNameCount())))
        .distinct()
        .sorted()
        .toList();
  }

  /** A folder is there for as long as a file's path leads through it. */
  @Override
  public void createFolder(Path folder) {}

  @Override
  public void rename(Path from, Path to) {
    files.put(to, (MemoryFile) open(from));
    files.remove(from);
  }

  @Override
  public void delete(Path path) {
    files.remove(path);
  }

  @Override
  public void forceFolder(Path folder) {}
}
