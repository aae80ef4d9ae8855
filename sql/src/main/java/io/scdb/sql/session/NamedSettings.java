package io.scdb.sql.session;

import io.scdb.sql.api.Version;
import io.scdb.sql.catalog.Names;
import io.scdb.sql.catalog.Schema;
import io.scdb.sql.error.SqlError;
import io.scdb.sql.error.SqlState;
import io.scdb.sql.type.Zones;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;

/** The settings that SET, RESET, SHOW and current_setting know by PostgreSQL's names. */
final class NamedSettings {
  private static final Set<String> IMPLIED_SCHEMAS =
      Set.of("$user", "pg_catalog", Schema.TEMPORARY);

  private final SessionContext session;

  NamedSettings(SessionContext session) {
    this.session = session;
  }

  String get(String name) {
    return switch (Names.fold(name)) {
      case "search_path" -> session.schema();
      case "timezone" -> session.zone().getId();
      case "transaction_isolation" ->
          Names.fold(session.transactions().isolation().name()).replace('_', ' ');
      case "transaction_read_only" -> session.transactions().isReadOnly() ? "on" : "off";
      case "server_version" -> Version.TEXT;
      case "client_encoding", "server_encoding" -> "UTF8";
      case "standard_conforming_strings" -> "on";
      default ->
          throw new SqlError(
              SqlState.UNDEFINED_OBJECT,
              "setting " + Names.quote(name) + " does not exist" + advice(name));
    };
  }

  /** Without values, a setting goes back to its default. Most can be set only to what they are. */
  void set(String name, List<String> values) {
    if (Names.same(name, "search_path")) {
      setPath(values.isEmpty() ? List.of(Schema.DEFAULT) : values);
      return;
    }
    String present = get(name);
    for (String value : values.isEmpty() ? List.of(usual(name, present)) : values) {
      boolean same = Names.same(name, "timezone") ? isOwnZone(value) : Names.same(value, present);
      if (!same) {
        throw new SqlError(
            SqlState.NOT_SUPPORTED,
            "setting "
                + Names.quote(name)
                + " is "
                + present
                + ", and SET cannot change it"
                + advice(name));
      }
    }
  }

  private static String usual(String name, String present) {
    return switch (Names.fold(name)) {
      case "transaction_isolation" -> "read committed";
      case "transaction_read_only" -> "off";
      case "timezone" -> "local";
      default -> present;
    };
  }

  /** JDBC reads and writes clock times in Java's zone, so another one here would shift them. */
  private boolean isOwnZone(String name) {
    ZoneId zone = Names.same(name, "local") ? session.zone() : Zones.find(name);
    return zone != null && zone.normalized().equals(session.zone().normalized());
  }

  private void setPath(List<String> path) {
    List<String> schemas =
        path.stream().filter(name -> !IMPLIED_SCHEMAS.contains(Names.fold(name))).toList();
    if (schemas.isEmpty()) {
      throw new SqlError(SqlState.UNDEFINED_SCHEMA, "search_path must name a schema");
    }
    session.setSchema(schemas.get(0));
    if (schemas.size() > 1) {
      session.warn(
          "only the first schema of search_path, "
              + Names.quote(session.schema())
              + ", is searched");
    }
  }

  private static String advice(String name) {
    return switch (Names.fold(name)) {
      case "timezone" -> "; it is Java's default zone, so use -Duser.timezone, or AT TIME ZONE";
      case "statement_timeout" -> "; use Statement.setQueryTimeout";
      case "lock_timeout" -> "; use the URL option lockTimeout";
      case "transaction_isolation", "transaction_read_only" -> "; use SET TRANSACTION";
      default -> "";
    };
  }
}
