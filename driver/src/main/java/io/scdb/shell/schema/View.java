package io.scdb.shell.schema;

import io.scdb.shell.text.Phrase;
import io.scdb.shell.text.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A view.
 *
 * @param searchSchema the schema in which the query's unqualified names are found
 */
public record View(Name name, List<String> columns, String query, String searchSchema) {
  /** Orders views so that each follows those that it reads, as far as their text tells. */
  public static List<View> inOrderOfUse(List<View> views) {
    Map<View, Set<String>> named = new HashMap<>();
    Map<View, Set<String>> surelyRead = new HashMap<>();
    for (View view : views) {
      named.put(view, view.names(false));
      surelyRead.put(view, view.names(true));
    }
    List<View> waiting = new ArrayList<>(views);
    List<View> ordered = new ArrayList<>();
    while (!waiting.isEmpty()) {
      View next =
          firstFree(waiting, named).or(() -> firstFree(waiting, surelyRead)).orElse(waiting.get(0));
      waiting.remove(next);
      ordered.add(next);
    }
    return ordered;
  }

  private static Optional<View> firstFree(List<View> waiting, Map<View, Set<String>> uses) {
    return waiting.stream()
        .filter(
            view -> {
              Set<String> used = uses.getOrDefault(view, Set.of());
              return waiting.stream()
                  .noneMatch(
                      other -> !other.name.equals(view.name) && used.contains(key(other.name)));
            })
        .findFirst();
  }

  /** Every name in the query, or just those that follow FROM or JOIN. */
  private Set<String> names(boolean sure) {
    Phrase phrase = Phrase.of(query);
    Set<String> names = new HashSet<>();
    for (int position = 0; position < phrase.size(); position++) {
      Token before = phrase.get(position - 1);
      if (phrase.get(position).isName()
          && !before.is(".")
          && (!sure || before.is("FROM") || before.is("JOIN"))) {
        List<String> parts = phrase.nameAt(position);
        names.add(key(parts.size() == 1 ? new Name(searchSchema, parts.get(0)) : Name.of(parts)));
      }
    }
    return names;
  }

  private static String key(Name name) {
    return name.quoted().toLowerCase(Locale.ROOT);
  }
}
