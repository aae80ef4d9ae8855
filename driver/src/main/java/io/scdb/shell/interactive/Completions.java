package io.scdb.shell.interactive;

import io.scdb.shell.console.Printable;
import io.scdb.shell.database.Queries;
import io.scdb.shell.format.Format;
import io.scdb.shell.schema.Name;
import io.scdb.shell.schema.ScdbCatalog;
import io.scdb.shell.script.DotCommand;
import io.scdb.shell.text.Phrase;
import io.scdb.shell.text.Sql;
import io.scdb.shell.text.Token;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;

/** Offers the words that may stand at the cursor. Names are read anew each time. */
final class Completions implements Completer {
  private static final Set<String> BEFORE_TABLES =
      Set.of("from", "join", "into", "update", "table", "references", "truncate");

  private final Connection connection;

  Completions(Connection connection) {
    this.connection = connection;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String word = line.word();
    String before = line.line().substring(0, line.cursor() - word.length()).strip();
    try {
      for (String choice : new TreeSet<>(choices(before, word))) {
        boolean whole = !choice.endsWith("/");
        if (choice.regionMatches(true, 0, word, 0, word.length())
            && Printable.line(choice).equals(choice)) {
          candidates.add(new Candidate(choice, choice, null, null, null, null, whole));
        }
      }
    } catch (SQLException | IOException | InvalidPathException e) {
      // Nothing is offered. Running the statement will tell what is wrong.
    }
  }

  private List<String> choices(String before, String word) throws SQLException, IOException {
    if (before.isEmpty() && word.startsWith(".")) {
      return Stream.of(DotCommand.values()).map(DotCommand::word).toList();
    } else if (before.equals(DotCommand.MODE.word())) {
      return Stream.of(Format.values()).map(Format::toString).toList();
    } else if (before.equals(DotCommand.TIMER.word())) {
      return List.of("on", "off");
    } else if (before.equals(DotCommand.READ.word())) {
      return files(word.substring(0, word.lastIndexOf('/') + 1));
    }
    Phrase phrase = Phrase.of(before);
    String previous = phrase.get(phrase.size() - 1).text().toLowerCase(Locale.ROOT);
    boolean tablesOnly = BEFORE_TABLES.contains(previous) || before.startsWith(".");
    List<String> choices =
        names(previous.equals(".") ? phrase.get(phrase.size() - 2) : null, tablesOnly);
    if (!tablesOnly && !previous.equals(".")) {
      boolean upper = word.equals(word.toUpperCase(Locale.ROOT));
      Sql.keywords()
          .map(each -> upper ? each.toUpperCase(Locale.ROOT) : each)
          .forEach(choices::add);
    }
    return choices;
  }

  /** After a schema's name and a dot come its tables, and after any other name columns. */
  private List<String> names(@Nullable Token qualifier, boolean tablesOnly) throws SQLException {
    String owner = qualifier == null ? "" : qualifier.value();
    List<String> owned = new ArrayList<>();
    List<String> all = new ArrayList<>();
    Queries.forEach(
        connection,
        "SELECT table_schema, table_name, column_name FROM information_schema.columns",
        row -> {
          String schema = row.getString(1);
          String table = row.getString(2);
          if (schema.equalsIgnoreCase(owner) || table.equalsIgnoreCase(owner)) {
            owned.add(Sql.name(table.equalsIgnoreCase(owner) ? row.getString(3) : table));
          }
          if (qualifier == null) {
            all.add(Sql.name(schema.equals(Name.DEFAULT_SCHEMA) ? table : schema));
          }
          if (!tablesOnly && !ScdbCatalog.SYSTEM_SCHEMAS.contains(schema)) {
            all.add(Sql.name(row.getString(3)));
          }
        });
    return owned.isEmpty() ? all : owned;
  }

  private static List<String> files(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files
          .map(file -> folder + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
          .toList();
    }
  }
}
