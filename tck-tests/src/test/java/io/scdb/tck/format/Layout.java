package io.scdb.tck.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** A table of offsets, read from docs/file-format.md. */
final class Layout {
  private static final Pattern ROW = Pattern.compile("\\| (\\d+) \\| (\\d*) ?\\| (.*) \\|");

  private final List<Field> fields = new ArrayList<>();
  private final Set<Field> read = new HashSet<>();

  /** A row of the table. The last has the size 0 if its length varies. */
  private record Field(int offset, int size, String description) {}

  private Layout() {}

  /** Returns the text under a heading, up to the next. */
  static String section(String heading) throws IOException {
    String page = String.join("\n", Files.readAllLines(Folders.inProject("docs/file-format.md")));
    assertThat(page).contains("# " + heading + "\n");
    return page.substring(page.indexOf("# " + heading + "\n")).split("\n#", 2)[0];
  }

  /** Returns the table under a heading, whose fields must leave no gap. */
  static Layout of(String heading) throws IOException {
    Layout layout = new Layout();
    Matcher row = ROW.matcher(section(heading));
    while (row.find()) {
      int offset = Integer.parseInt(row.group(1));
      if (!layout.fields.isEmpty()) {
        assertThat(offset).as(row.group()).isEqualTo(layout.length());
      }
      layout.fields.add(new Field(offset, Integer.parseInt("0" + row.group(2)), row.group(3)));
    }
    return layout;
  }

  static long littleEndian(byte[] bytes, int offset, int size) {
    long number = 0;
    for (int i = size - 1; i >= 0; i--) {
      number = number << Byte.SIZE | (bytes[offset + i] & 0xFF);
    }
    return number;
  }

  static long checksum(byte[] bytes, int from, int to) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, from, to - from);
    return checksum.getValue();
  }

  /** The bytes up to the end of the fields of fixed size. */
  int length() {
    Field last = fields.get(fields.size() - 1);
    return last.offset + last.size;
  }

  /** The fields that no view has been asked for. */
  List<String> unread() {
    return fields.stream().filter(field -> !read.contains(field)).map(Field::description).toList();
  }

  View at(byte[] bytes, int start) {
    return new View(bytes, start);
  }

  /** A structure in some bytes. A field is named by the start of its description. */
  final class View {
    final byte[] bytes;
    final int start;

    private View(byte[] bytes, int start) {
      this.bytes = bytes;
      this.start = start;
    }

    int position(String name) {
      return start + field(name).offset;
    }

    byte[] bytes(String name) {
      return Arrays.copyOfRange(bytes, position(name), position(name) + field(name).size);
    }

    long number(String name) {
      return littleEndian(bytes, position(name), field(name).size);
    }

    int integer(String name) {
      return Math.toIntExact(number(name));
    }

    void set(String name, long number) {
      for (int i = 0; i < field(name).size; i++) {
        bytes[position(name) + i] = (byte) (number >>> i * Byte.SIZE);
      }
    }

    long checksumBefore(String name) {
      return checksum(bytes, start, position(name));
    }

    private Field field(String name) {
      List<Field> found = fields.stream().filter(it -> it.description.startsWith(name)).toList();
      assertThat(found).as("fields called " + name).hasSize(1);
      read.add(found.get(0));
      return found.get(0);
    }
  }
}
