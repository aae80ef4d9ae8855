package io.scdb.shell.csv;

import io.scdb.shell.text.Spaces;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A record of a CSV file. An empty field is null, or "" if it was in quotes.
 *
 * @param line where it starts
 */
record Row(long line, List<@Nullable String> fields, boolean allQuoted) {
  /** The number of fields up to the last that holds something. */
  int extent() {
    int extent = fields.size();
    while (extent > 0 && text(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  /** The fields that hold something. */
  List<String> filled() {
    return IntStream.range(0, fields.size())
        .mapToObj(this::text)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** Returns a field without spaces around it, or "" for one that is missing. */
  String text(int field) {
    String text = field < fields.size() ? fields.get(field) : null;
    return text == null ? "" : Spaces.trim(text);
  }
}
