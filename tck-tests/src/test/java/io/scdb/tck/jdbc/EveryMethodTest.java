package io.scdb.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.scdb.jdbc.ScdbDataSource;
import io.scdb.jdbc.ScdbDriver;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.Driver;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import javax.sql.DataSource;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.junit.jupiter.api.Test;

/**
 * Calls every method of every JDBC interface, with plausible and with empty arguments, on open and
 * on closed objects. Each gives a result, or an SQLException with a state that is not "internal".
 */
class EveryMethodTest extends JdbcSuite {
  private final List<String> faults = new ArrayList<>();
  private int calls;

  private enum Condition {
    OPEN,
    CLOSED,
    DISCONNECTED
  }

  @Test
  void nothingButAnSqlExceptionIsThrown() throws Exception {
    // This connection keeps the database open while others come and go.
    connect();
    run("CREATE TABLE t (v TEXT)");
    prepare("INSERT INTO t VALUES (?)", "1".repeat(5000)).execute();
    check(Connection.class, () -> connection);
    check(Statement.class, () -> connection.createStatement());
    check(PreparedStatement.class, () -> prepare("SELECT ?", 1));
    check(ResultSet.class, () -> firstRow("SELECT '1'"));
    check(ResultSet.class, () -> firstRow("SELECT v FROM t"));
    check(ResultSet.class, () -> connection.getMetaData().getTypeInfo());
    check(ResultSetMetaData.class, () -> firstRow("SELECT 1").getMetaData());
    check(ParameterMetaData.class, () -> prepare("SELECT ?").getParameterMetaData());
    check(DatabaseMetaData.class, () -> connection.getMetaData());
    check(Blob.class, () -> firstRow("SELECT v FROM t").getBlob(1));
    check(Blob.class, () -> connection.createBlob());
    check(NClob.class, () -> firstRow("SELECT v FROM t").getNClob(1));
    check(NClob.class, () -> connection.createNClob());
    check(Savepoint.class, this::savepoint);
    check(Driver.class, ScdbDriver::new);
    check(DataSource.class, ScdbDataSource::new);
    assertThat(faults).isEmpty();
    assertThat(calls).isGreaterThan(5000);
  }

  private void check(Class<?> type, Callable<Object> source) throws Exception {
    for (Condition condition : Condition.values()) {
      Object target = null;
      for (Method method : type.getMethods()) {
        for (boolean plausible : new boolean[] {true, false}) {
          if (target == null || condition == Condition.OPEN) {
            target = create(source, condition);
          }
          call(target, method, plausible, condition);
        }
      }
    }
  }

  private Object create(Callable<Object> source, Condition condition) throws Exception {
    if (connection.isClosed() || connection.isReadOnly()) {
      connection = connect();
    }
    Object target = source.call();
    if (condition == Condition.DISCONNECTED) {
      connection.close();
    } else if (condition == Condition.CLOSED) {
      close(target);
    }
    return target;
  }

  private void call(Object target, Method method, boolean plausible, Condition condition)
      throws Exception {
    Class<?>[] types = method.getParameterTypes();
    Object[] arguments = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      arguments[i] = plausible ? plausible(types[i]) : empty(types[i]);
    }
    calls++;
    try {
      // Tools that use reflection look a method up in the object's own class.
      target.getClass().getMethod(method.getName(), types).invoke(target, arguments);
    } catch (InvocationTargetException e) {
      boolean proper =
          e.getCause() instanceof SQLException failure
              && failure.getMessage() != null
              && failure.getSQLState() != null
              && !failure.getSQLState().startsWith("XX");
      if (!proper) {
        faults.add(condition + " " + method + Arrays.toString(arguments) + ": " + e.getCause());
      }
    }
  }

  private static void close(Object target) throws Exception {
    if (target instanceof AutoCloseable closeable) {
      closeable.close();
    } else if (target instanceof Blob blob) {
      blob.free();
    } else if (target instanceof Clob clob) {
      clob.free();
    }
  }

  private Savepoint savepoint() throws SQLException {
    connection.setAutoCommit(false);
    return connection.setSavepoint();
  }

  private static Object empty(Class<?> type) {
    return type.isPrimitive()
        ? java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(type, 1), 0)
        : null;
  }

  private static Object plausible(Class<?> type) throws Exception {
    if (type.isPrimitive()) {
      return type == boolean.class ? (Object) true : (Object) (byte) 1;
    }
    List<Object> samples =
        List.of(
            "SELECT 1",
            BigDecimal.ONE,
            new byte[1],
            new int[] {1},
            new String[] {"v"},
            new Date(0),
            new Time(0),
            new Timestamp(0),
            Calendar.getInstance(),
            new ByteArrayInputStream(new byte[1]),
            new StringReader("a"),
            String.class,
            new Properties(),
            JDBCType.INTEGER,
            new SerialBlob(new byte[1]),
            new SerialClob(new char[] {'a'}),
            (Executor) Runnable::run);
    return samples.stream().filter(type::isInstance).findFirst().orElse(null);
  }
}
