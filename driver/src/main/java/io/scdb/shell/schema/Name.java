package io.scdb.shell.schema;

import io.scdb.shell.text.Phrase;
import io.scdb.shell.text.Sql;
import java.util.List;

/** The name of a table, view or sequence. */
public record Name(String schema, String name) {
  public static final String DEFAULT_SCHEMA = "public";

  /** Takes one part, or a schema and a name. */
  public static Name of(List<String> parts) {
    int last = parts.size() - 1;
    return new Name(last == 0 ? DEFAULT_SCHEMA : parts.get(last - 1), parts.get(last));
  }

  /**
   * Reads a name as a person gives it: as SQL would if it is {@code sales.orders} or {@code "a.b"},
   * and else as one name, whatever it holds.
   */
  public static Name parse(String text) {
    Phrase phrase = Phrase.of(text);
    boolean valid =
        phrase.get(0).isName()
            && phrase.afterName(0) == phrase.size()
            && phrase.size() <= 3
            && phrase.toString().equals(text);
    return of(valid ? phrase.nameAt(0) : List.of(text));
  }

  public boolean inDefaultSchema() {
    return schema.equalsIgnoreCase(DEFAULT_SCHEMA);
  }

  public boolean sameAs(Name other) {
    return schema.equalsIgnoreCase(other.schema) && name.equalsIgnoreCase(other.name);
  }

  /** Writes the name for SQL, with its schema and its exact spelling. */
  public String quoted() {
    return Sql.quote(schema) + "." + Sql.quote(name);
  }

  @Override
  public String toString() {
    return inDefaultSchema() ? name : schema + "." + name;
  }
}
