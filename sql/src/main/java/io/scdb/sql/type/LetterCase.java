package io.scdb.sql.type;

import java.util.BitSet;

/**
 * Upper and lower case as Unicode 13 has them, on every Java. Folded names and the results of
 * {@code lower} are stored in keys, so the letters that later versions add must not change them.
 */
public final class LetterCase {
  /**
   * Holds every letter of Unicode 13 that has another case, and nothing unassigned there. Unicode
   * promises never to pair or part letters that it already has.
   */
  private static final BitSet KNOWN =
      ranges(
          """
          41-377 37b-37f 386-38a 38c-38c 38e-3a1 3a3-52f 531-556 561-586 10a0-10c5 10c7-10c7
          10cd-10cd 10d0-10ff 13a0-13f5 13f8-13fd 1c80-1c88 1c90-1cba 1cbd-1cbf 1d79-1d8e 1e00-1f15
          1f18-1f1d 1f20-1f45 1f48-1f4d 1f51-1f57 1f59-1f59 1f5b-1f5b 1f5d-1f5d 1f5f-1f7d 1f80-1fb3
          1fb8-1fc3 1fc8-1fd1 1fd8-1fdb 1fe0-1fec 1ff3-1ff3 1ff8-1ffc 2126-2184 24b6-24e9 2c00-2c2e
          2c30-2c5e 2c60-2cf3 2d00-2d25 2d27-2d27 2d2d-2d2d a640-a69b a722-a7bf a7c2-a7ca a7f5-a7f6
          ab53-ab53 ab70-abbf ff21-ff5a 10400-1044f 104b0-104d3 104d8-104fb 10c80-10cb2 10cc0-10cf2
          118a0-118df 16e40-16e7f 1e900-1e943""");

  private LetterCase() {}

  public static int upper(int codePoint) {
    return ifKnown(codePoint, Character.toUpperCase(codePoint));
  }

  public static int lower(int codePoint) {
    return ifKnown(codePoint, Character.toLowerCase(codePoint));
  }

  private static int ifKnown(int codePoint, int mapped) {
    return (codePoint | mapped) < 0x100 || (KNOWN.get(codePoint) && KNOWN.get(mapped))
        ? mapped
        : codePoint;
  }

  private static BitSet ranges(String text) {
    BitSet members = new BitSet();
    for (String range : text.replace('\n', ' ').split(" ", -1)) {
      int dash = range.indexOf('-');
      members.set(
          Integer.parseInt(range, 0, dash, 16),
          Integer.parseInt(range, dash + 1, range.length(), 16) + 1);
    }
    return members;
  }
}
