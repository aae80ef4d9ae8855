package io.scdb.jdbc.internal.liquibase;

import java.util.regex.Pattern;
import liquibase.database.Database;
import liquibase.datatype.DataTypeInfo;
import liquibase.datatype.DatabaseDataType;
import liquibase.datatype.LiquibaseDataType;
import liquibase.datatype.core.BigIntType;
import liquibase.datatype.core.BlobType;
import liquibase.datatype.core.ClobType;
import liquibase.datatype.core.FloatType;
import liquibase.datatype.core.IntType;
import liquibase.datatype.core.SmallIntType;
import liquibase.datatype.core.TimeType;
import liquibase.datatype.core.TimestampType;
import liquibase.datatype.core.TinyIntType;
import liquibase.datatype.core.UUIDType;

/**
 * The types of a changelog that Liquibase would spell wrongly for a database that it does not know.
 */
public final class DataTypes {
  private static final int PRIORITY = LiquibaseDataType.PRIORITY_DATABASE;
  private static final Pattern ZONED = Pattern.compile("(?i)tz\\b|with[ _]+time ?zone");

  private DataTypes() {}

  private static DatabaseDataType temporal(String name, LiquibaseDataType type) {
    DatabaseDataType spelled = new DatabaseDataType(name, type.getParameters());
    if (type.getRawDefinition() != null && ZONED.matcher(type.getRawDefinition()).find()) {
      spelled.addAdditionalInformation("WITH TIME ZONE");
    }
    return spelled;
  }

  /** Not CHAR(36). */
  @DataTypeInfo(
      name = "uuid",
      aliases = {"uniqueidentifier", "java.util.UUID"},
      minParameters = 0,
      maxParameters = 0,
      priority = PRIORITY)
  public static final class Uuid extends UUIDType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return new DatabaseDataType("UUID");
    }
  }

  /** Not CLOB, which Hibernate does not accept for a String. */
  @DataTypeInfo(name = "text", minParameters = 0, maxParameters = 0, priority = PRIORITY)
  public static final class Text extends ClobType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return new DatabaseDataType("TEXT");
    }
  }

  /** Not FLOAT, which has double precision. */
  @DataTypeInfo(
      name = "real",
      aliases = {"java.sql.Types.REAL"},
      minParameters = 0,
      maxParameters = 2,
      priority = PRIORITY)
  public static final class Real extends FloatType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return new DatabaseDataType("REAL");
    }
  }

  /** Not BLOB. Without a length it would hold one byte, so it then has no limit. */
  @DataTypeInfo(
      name = "binary",
      aliases = {"java.sql.Types.BINARY"},
      minParameters = 0,
      maxParameters = 1,
      priority = PRIORITY)
  public static final class Binary extends BlobType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return new DatabaseDataType(
          getParameters().length == 0 ? "BYTEA" : "BINARY", getParameters());
    }
  }

  /** Not BLOB. */
  @DataTypeInfo(
      name = "varbinary",
      aliases = {"java.sql.Types.VARBINARY"},
      minParameters = 0,
      maxParameters = 1,
      priority = PRIORITY)
  public static final class Varbinary extends BlobType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return new DatabaseDataType("VARBINARY", getParameters());
    }
  }

  /** With its precision and time zone. */
  @DataTypeInfo(
      name = "time",
      aliases = {"timetz", "java.sql.Types.TIME", "java.sql.Types.TIME_WITH_TIMEZONE"},
      minParameters = 0,
      maxParameters = 1,
      priority = PRIORITY)
  public static final class Time extends TimeType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return temporal("TIME", this);
    }
  }

  /** With its precision and time zone. */
  @DataTypeInfo(
      name = "timestamp",
      aliases = {
        "datetime",
        "timestamptz",
        "java.sql.Types.TIMESTAMP",
        "java.sql.Types.TIMESTAMP_WITH_TIMEZONE"
      },
      minParameters = 0,
      maxParameters = 1,
      priority = PRIORITY)
  public static final class Timestamp extends TimestampType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return temporal("TIMESTAMP", this);
    }
  }

  /** Without a display width. */
  @DataTypeInfo(name = "tinyint", minParameters = 0, maxParameters = 1, priority = PRIORITY)
  public static final class TinyInt extends TinyIntType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return new DatabaseDataType("TINYINT");
    }
  }

  /** Without a display width. */
  @DataTypeInfo(name = "smallint", minParameters = 0, maxParameters = 1, priority = PRIORITY)
  public static final class SmallInt extends SmallIntType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return new DatabaseDataType("SMALLINT");
    }
  }

  /** Without a display width. */
  @DataTypeInfo(
      name = "int",
      aliases = {"integer"},
      minParameters = 0,
      maxParameters = 1,
      priority = PRIORITY)
  public static final class Int extends IntType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return new DatabaseDataType("INTEGER");
    }
  }

  /** Without a display width. */
  @DataTypeInfo(name = "bigint", minParameters = 0, maxParameters = 1, priority = PRIORITY)
  public static final class BigInt extends BigIntType {
    @Override
    public boolean supports(Database database) {
      return database instanceof ScdbLiquibaseDatabase;
    }

    @Override
    public DatabaseDataType toDatabaseDataType(Database database) {
      return new DatabaseDataType("BIGINT");
    }
  }
}
