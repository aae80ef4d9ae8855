package io.scdb.tck.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A statement of a script with the notes below it, or one note that stands between statements. */
record Step(int line, String sql, Map<String, List<String>> notes) {
  private static final Pattern NOTE = Pattern.compile("--(>|[a-z]+) ?(.*)");
  private static final Set<String> BETWEEN_STATEMENTS = Set.of("connection", "reopen");
  private static final Set<String> BELOW_STATEMENTS =
      Set.of(">", "count", "error", "columns", "types", "plan", "noplan", "bind");

  static List<Step> parse(List<String> lines) {
    List<Step> steps = new ArrayList<>();
    List<String> pending = new ArrayList<>();
    Step last = null;
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1).stripTrailing();
      Matcher note = NOTE.matcher(line);
      if (note.matches()) {
        String word = note.group(1);
        if (pending.isEmpty() && BETWEEN_STATEMENTS.contains(word)) {
          steps.add(new Step(number, "", Map.of(word, List.of(note.group(2)))));
          last = null;
        } else if (last != null && BELOW_STATEMENTS.contains(word)) {
          last.notes.computeIfAbsent(word, unused -> new ArrayList<>()).add(note.group(2));
        } else {
          throw new IllegalArgumentException("line " + number + " is out of place: " + line);
        }
      } else if (!pending.isEmpty() || !(line.isEmpty() || line.startsWith("--"))) {
        pending.add(line);
        last = null;
        if (line.matches(".*;(\\s+-- .*)?")) {
          last = new Step(number - pending.size() + 1, String.join("\n", pending), new HashMap<>());
          steps.add(last);
          pending.clear();
        }
      }
    }
    if (!pending.isEmpty()) {
      throw new IllegalArgumentException("no semicolon ends " + pending.get(0));
    }
    return steps;
  }

  List<String> all(String word) {
    return notes.getOrDefault(word, List.of());
  }

  /** Returns the text of a note, or null if there is none. */
  String one(String word) {
    return notes.containsKey(word) ? notes.get(word).get(0) : null;
  }
}
