package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FormatTest {
  private static final String VALUES =
      "SELECT * FROM (VALUES (1, E'a,\"b\"\\n|*', TRUE, X'00FF', CAST('{\"k\": 1}' AS JSON)),"
          + " (-20, '', NULL, NULL, NULL)) v (n, s, b, x, j)";

  private static String print(String format, String sql) {
    return Run.of("--format", format, "-c", sql).succeeds();
  }

  @Test
  void aTableLinesUpWideCharactersAndDisarmsControls() {
    assertThat(
            print(
                "table",
                "SELECT * FROM (VALUES ('世界', 1), (E'e\\u0301😀', 22), (E'\\u001b[2J\\n\\u202e', NULL)) v (s, n)"))
        .isEqualTo(
            """
            ┌─────────────────┬──────┐
            │ s               │    n │
            ├─────────────────┼──────┤
            │ 世界            │    1 │
            │ é😀             │   22 │
            │ \\x1b[2J\\n\\u202e │ NULL │
            └─────────────────┴──────┘
            3 rows
            """);
  }

  @Test
  void aLaterPageWithWiderValuesGetsANewBox() {
    List<String> lines =
        print("table", "SELECT n * 9 AS v FROM generate_series(1, 1200) s (n)").lines().toList();
    assertThat(lines).hasSize(1200 + 2 * 4 + 1).endsWith("│ 10800 │", "└───────┘", "1200 rows");
    assertThat(lines.get(3)).isEqualTo("│    9 │");
  }

  @Test
  void csv() {
    assertThat(print("csv", VALUES))
        .isEqualTo(
            "n,s,b,x,j\n1,\"a,\"\"b\"\"\n|*\",true,\\x00ff,\"{\"\"k\"\": 1}\"\n-20,\"\",,,\n");
  }

  @Test
  void json() {
    assertThat(print("json", VALUES))
        .isEqualTo(
            """
            [
            {"n":1,"s":"a,\\"b\\"\\n|*","b":true,"x":"\\\\x00ff","j":{"k": 1}},
            {"n":-20,"s":"","b":null,"x":null,"j":null}
            ]
            """);
    assertThat(print("json", "SELECT CAST('NaN' AS REAL) AS a, 2 AS a"))
        .contains("{\"a\":\"NaN\",\"a_2\":2}");
    assertThat(print("json", "SELECT 1 WHERE FALSE")).isEqualTo("[]\n");
  }

  @Test
  void markdown() {
    assertThat(print("markdown", "SELECT 7 AS unit_count, '<b>|*_' AS s"))
        .isEqualTo(
            """
            | unit_count | s          |
            | ---------: | ---------- |
            |          7 | \\<b>\\|\\*\\_ |
            """);
  }

  @Test
  void onlyTablesAbridgeALargeValue() {
    String query = "SELECT repeat('\"', 100000) AS s";
    assertThat(print("table", query)).contains("<text, 97.7 KB, inline>");
    assertThat(print("csv", query)).isEqualTo("s\n\"" + "\"".repeat(200_000) + "\"\n");
    assertThat(print("json", query))
        .isEqualTo("[\n{\"s\":\"" + "\\\"".repeat(100_000) + "\"}\n]\n");
  }
}
