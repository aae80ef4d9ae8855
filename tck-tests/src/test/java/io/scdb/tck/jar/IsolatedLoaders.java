package io.scdb.tck.jar;

import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;

/**
 * Loads the jar twice, as a tool does whose driver definition was edited, and then lets both go. It
 * runs in a JVM of its own, which has no other copy of the driver.
 */
public final class IsolatedLoaders {
  private IsolatedLoaders() {}

  /** Takes the jar and a URL. */
  public static void main(String[] arguments) throws Exception {
    List<WeakReference<ClassLoader>> loaders = useTwoCopies(Path.of(arguments[0]), arguments[1]);
    new Displacement(Thread.State.NEW).use();
    for (int i = 0; i < 100 && loaders.stream().anyMatch(loader -> !loader.refersTo(null)); i++) {
      clearSoftReferences();
      System.gc();
      Thread.sleep(20);
    }
    loaders.forEach(loader -> System.out.println(loader.refersTo(null) ? "collected" : "leaked"));
  }

  private static List<WeakReference<ClassLoader>> useTwoCopies(Path jar, String url)
      throws Exception {
    try (Copy first = new Copy(jar);
        Copy second = new Copy(jar)) {
      try (Connection connection = first.connect(url)) {
        Application.use(connection);
        try (Connection other = second.connect(url)) {
          System.out.println("shared " + count(other));
        } catch (SQLException e) {
          System.out.println("refused " + e.getSQLState());
        }
        connection.createStatement().execute("INSERT INTO t (id) VALUES (3)");
      }
      try (Connection connection = second.connect(url)) {
        System.out.println("reopened " + count(connection));
      }
      return List.of(new WeakReference<>(first), new WeakReference<>(second));
    }
  }

  private static int count(Connection connection) throws SQLException {
    ResultSet rows = connection.createStatement().executeQuery("SELECT count(*) FROM t");
    rows.next();
    return rows.getInt(1);
  }

  /** The JDK's caches hold classes softly, and let go only when memory runs out. */
  private static void clearSoftReferences() {
    try {
      Reference.reachabilityFence(new long[Integer.MAX_VALUE / 2]);
    } catch (OutOfMemoryError expected) {
      return;
    }
  }

  /**
   * Java 17 remembers a component type of the last record, in the whole JVM, whose generated
   * methods were linked, and with it one class loader. Any other record takes that place.
   */
  private record Displacement(Thread.State state) {
    void use() {
      Reference.reachabilityFence(List.of(equals(this), hashCode(), toString()));
    }
  }

  /** Deregisters the drivers of its own class loader, as an application server does. */
  public static final class Deregistration implements Runnable {
    @Override
    public void run() {
      for (Driver driver : DriverManager.drivers().toList()) {
        try {
          DriverManager.deregisterDriver(driver);
        } catch (SQLException e) {
          throw new IllegalStateException(e);
        }
      }
    }
  }

  private static final class Copy extends URLClassLoader {
    Copy(Path jar) throws IOException {
      super(
          new URL[] {
            jar.toUri().toURL(), Copy.class.getProtectionDomain().getCodeSource().getLocation()
          },
          ClassLoader.getPlatformClassLoader());
    }

    Connection connect(String url) throws Exception {
      return ((Driver) create("io.scdb.jdbc.ScdbDriver")).connect(url, new Properties());
    }

    @Override
    public void close() throws IOException {
      try {
        ((Runnable) create(Deregistration.class.getName())).run();
      } catch (ReflectiveOperationException e) {
        throw new IOException(e);
      }
      super.close();
    }

    private Object create(String className) throws ReflectiveOperationException {
      return loadClass(className).getConstructor().newInstance();
    }
  }
}
