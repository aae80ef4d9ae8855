package io.scdb.tck.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads the header and the trees of a plain sample by docs/file-format.md alone. */
final class DocumentedFile {
  static final int TRAILER = 8;

  private static final int REFERENCE = 8;

  final Layout headerLayout = Layout.of("Header");
  final Layout treeLayout = Layout.of("Tree pages");
  final Layout spillLayout = Layout.of("Spills");
  final byte[] bytes;
  final Layout.View header;
  final int pageSize;

  /** What has been met so far. */
  final Set<Integer> pages = new TreeSet<>();

  final Set<String> forms = new TreeSet<>();

  record Entry(byte[] key, byte[] value) {}

  record Tree(int id, String name, List<Entry> entries) {}

  DocumentedFile(Sample sample) throws IOException {
    bytes = Files.readAllBytes(sample.folder().resolve(Sample.MAIN_FILE));
    header = headerLayout.at(bytes, 0);
    pageSize = header.integer("page size");
  }

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static long number(ByteBuffer in) {
    int first = in.get();
    return first >= 0 ? first : (first & 0x7F) | number(in) << 7;
  }

  static byte[] take(ByteBuffer in, long count) {
    byte[] taken = new byte[Math.toIntExact(count)];
    in.get(taken);
    return taken;
  }

  /** Reads a tree's definition, and returns its name. */
  String definition(ByteBuffer in) {
    String name = new String(take(in, number(in)), UTF_8);
    assertThat(number(in)).as("owner").isPositive();
    assertThat(in.get()).as("temporary").isIn((byte) 0, (byte) 1);
    assertThat(number(in)).isGreaterThanOrEqualTo(header.number("time of creation"));
    return name;
  }

  /** Reads the registry, and every tree in it. */
  List<Tree> trees() {
    List<Tree> trees = new ArrayList<>();
    for (Entry entry : entries(3, header.number("reference to the registry"))) {
      int id = ByteBuffer.wrap(entry.key).getInt();
      ByteBuffer in = wrap(entry.value);
      List<Entry> entries = entries(id, in.getLong());
      assertThat(entries).hasSize((int) number(in));
      assertThat(in.get()).as("has spills").isIn((byte) 0, (byte) 1);
      number(in);
      assertThat(number(in)).isLessThanOrEqualTo(header.number("time of the last checkpoint"));
      trees.add(new Tree(id, definition(in), entries));
      assertThat(in.remaining()).isZero();
    }
    return trees;
  }

  List<Entry> entries(int tree, long reference) {
    List<Entry> entries = new ArrayList<>();
    if (reference != 0) {
      visit(tree, reference, entries);
    }
    assertThat(entries).extracting(Entry::key).isSortedAccordingTo(Arrays::compareUnsigned);
    return entries;
  }

  /** Checks a page's trailer, and returns its start. */
  int page(int number) {
    int end = (number + 1) * pageSize;
    assertThat(Layout.littleEndian(bytes, end - TRAILER, 4)).isEqualTo(number);
    assertThat(Layout.littleEndian(bytes, end - 4, 4))
        .isEqualTo(Layout.checksum(bytes, end - pageSize, end - 4));
    assertThat(pages.add(number)).as("used once").isTrue();
    return end - pageSize;
  }

  private Layout.View follow(int tree, long reference) {
    Layout.View page = treeLayout.at(bytes, page((int) reference));
    assertThat(Layout.littleEndian(bytes, page.start + pageSize - 4, 4))
        .isEqualTo(reference >>> 32);
    assertThat(page.number("tree id")).isEqualTo(tree);
    assertThat(page.number("birth")).isBetween(0L, header.number("version of"));
    return page;
  }

  /** Returns the page's level. */
  private int visit(int tree, long reference, List<Entry> entries) {
    Layout.View page = follow(tree, reference);
    int level = page.integer("level");
    char type = 'T';
    for (int cell = 0; cell < page.number("number of cells"); cell++) {
      int slot = page.position("*n* + 1 offsets") + 2 * cell;
      int from = page.start + (int) Layout.littleEndian(bytes, slot, 2);
      int to = page.start + (int) Layout.littleEndian(bytes, slot + 2, 2);
      ByteBuffer in = wrap(Arrays.copyOfRange(bytes, from, level == 0 ? to : to - REFERENCE));
      int form = in.get() & 0xFF;
      int keyLength = form < 254 ? form : in.getChar();
      forms.add((level == 0 ? "leaf " : "branch ") + Math.max(form, 253));
      if (form == 255) {
        type = 'U';
        byte[] content = spill(tree, in.getLong());
        assertThat(take(in, in.remaining()))
            .isEqualTo(Arrays.copyOf(content, Math.min(64, keyLength)));
        in = wrap(content);
      }
      Entry entry = new Entry(take(in, keyLength), take(in, in.remaining()));
      if (level == 0) {
        entries.add(entry);
      } else {
        int first = entries.size();
        assertThat(visit(tree, wrap(bytes).getLong(to - REFERENCE), entries)).isEqualTo(level - 1);
        assertThat(Arrays.compareUnsigned(entry.key, entries.get(first).key)).isNotPositive();
        assertThat(entry.key.length == 0).isEqualTo(cell == 0);
      }
    }
    assertThat(page.number("`T`; `U` if a cell has a spill")).isEqualTo(type);
    forms.add("level " + level);
    return level;
  }

  private byte[] spill(int tree, long reference) {
    Layout.View first = follow(tree, reference);
    assertThat(first.number("`T`")).isEqualTo('S');
    Layout.View part = spillLayout.at(bytes, first.start);
    ByteBuffer content = ByteBuffer.allocate(part.integer("length"));
    while (true) {
      int from = part.position("this page's part");
      int room = part.start + pageSize - TRAILER - from;
      content.put(bytes, from, Math.min(room, content.remaining()));
      if (part.number("next page") == 0) {
        assertThat(part.number("checksum"))
            .isEqualTo(Layout.checksum(content.array(), 0, content.capacity()));
        return content.array();
      }
      part = spillLayout.at(bytes, page(part.integer("next page")));
    }
  }
}
