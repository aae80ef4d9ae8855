package io.scdb.tck.generated;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever is done to a statement's text, it gives a result or an ordinary SQL error. */
class MutatedSqlTest {
  private static final Pattern TOKEN = Pattern.compile("'[^']*'|\\d+\\.\\d+|\\w+|[<>=|:]+|\\S");
  private static final Pattern JAVA_LEAK = Pattern.compile("java\\.|org\\.apache|Exception");
  private static final Tables TABLES = new Tables(1);
  private static final int MOST_ROWS = 1_000;
  private static final int MOST_FAULTS = 20;

  private static final List<String> STATEMENTS =
      """
      INSERT INTO t1 (id, n, s) VALUES (100, 1, 'x'), (101, 2, DEFAULT) RETURNING id, upper(s)
      INSERT INTO t1 SELECT * FROM t2 WHERE id > 5 ON CONFLICT DO NOTHING
      INSERT INTO k VALUES (1, 'x') ON CONFLICT (id) DO UPDATE SET v = excluded.v || k.v WHERE k.id > 0
      UPDATE t1 x SET a = y.a + 1, s = (SELECT max(s) FROM t0) FROM t2 y WHERE x.id = y.id RETURNING *
      DELETE FROM t2 WHERE a IN (SELECT b FROM t1) OR s LIKE 'a%' ESCAPE '!'
      MERGE INTO k USING t1 ON k.id = t1.id WHEN MATCHED AND a > 1 THEN DELETE WHEN MATCHED THEN UPDATE SET v = s WHEN NOT MATCHED THEN INSERT VALUES (t1.id, s)
      CREATE TABLE u (id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, p INTEGER REFERENCES k (id) ON DELETE CASCADE, q DECIMAL(5, 2) DEFAULT 1 CHECK (q > 0), UNIQUE (p, q))
      CREATE TABLE u AS SELECT a, count(*) AS total FROM t2 GROUP BY a
      CREATE UNIQUE INDEX by_text ON t1 (lower(s) DESC, id)
      CREATE VIEW v (x, y) AS SELECT t1.a, k.v FROM t1 LEFT JOIN k USING (id)
      CREATE SEQUENCE numbers START WITH 5 INCREMENT BY 2 MAXVALUE 100
      ALTER TABLE t1 ADD COLUMN g INTEGER GENERATED ALWAYS AS (a + 1) STORED
      ALTER TABLE t2 ALTER COLUMN a SET DATA TYPE DECIMAL(9, 1)
      ALTER TABLE t2 ADD CONSTRAINT positive CHECK (id >= 0 AND s <> 'z')
      DROP TABLE IF EXISTS k CASCADE
      EXPLAIN ANALYZE SELECT * FROM t1 NATURAL JOIN t2 ORDER BY a FETCH FIRST 2 ROWS ONLY
      SELECT * FROM k WHERE id BETWEEN 1 AND 3 ORDER BY v LIMIT 1 FOR UPDATE
      SELECT date_trunc('month', e + INTERVAL '1' DAY), extract(YEAR FROM e), to_char(e, 'YYYY'), e::timestamp FROM t1
      SELECT trim(BOTH 'a' FROM s), substring(s FROM 1 FOR 2), position('b' IN s), s ~ '^a', round(d, 1), power(f, 2) FROM t1
      SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY d), json_agg(s ORDER BY id), stddev(a), grouping(n) FROM t2 GROUP BY ROLLUP (n)
      SELECT x, sum(x) OVER w, lag(x, 1) IGNORE NULLS OVER w FROM generate_series(1, 5, 2) g (x) WINDOW w AS (ORDER BY x RANGE 2 PRECEDING)
      SELECT v.* FROM (VALUES (1, 'a'), (2.5, NULL)) v (x, y) WHERE (x, y) IN ((1, 'a'), (2, 'b'))
      SELECT table_name FROM information_schema.columns WHERE ordinal_position = 1
      """
          .lines()
          .toList();

  private static final List<String> STRANGERS =
      List.of(
          """
          NULL TRUE DEFAULT ? * ( ) () , . ; ' " -- /* '' 'x' '1' 0 -1 1.5 1e400 2147483648
          9223372036854775807 99999999999999999999 x'0' count(*) sum(a) rank() OVER() (SELECT(1)) (1,2)
          t1 t1.* k s e DISTINCT ALL NOT LATERAL INTERVAL ROW ARRAY ::text ::date ::int ::json 🚀
          """
              .strip()
              .split("\\s+"));

  @Test
  void mutatedStatementsNeverFailInternally() throws SQLException {
    int first = Integer.getInteger("seed", 0);
    int count = Integer.getInteger("mutations", 6_000);
    Map<String, String> faults = new TreeMap<>();
    int accepted = 0;
    Stream<String> tables =
        Stream.concat(
            TABLES.script(true).stream().map(Template::withLiterals),
            Stream.of(
                "CREATE TABLE k (id INTEGER PRIMARY KEY, v TEXT)",
                "INSERT INTO k VALUES (1, 'a'), (2, NULL)"));
    try (Connection connection = Answers.open("jdbc:scdb:mem:mutated", tables)) {
      connection.setAutoCommit(false);
      for (int seed = first; seed < first + count && faults.size() < MOST_FAULTS; seed++) {
        String sql = mutant(seed);
        try {
          run(connection, sql);
          accepted++;
        } catch (SQLException e) {
          if (!isOrdinary(e)) {
            String fault =
                "seed " + seed + ": " + e.getSQLState() + " " + e.getMessage() + "\n" + sql;
            faults.merge(
                origin(e), fault, (one, other) -> one.length() <= other.length() ? one : other);
          }
        }
        connection.rollback();
      }
    }
    assertThat(faults)
        .withFailMessage(
            () ->
                faults.entrySet().stream()
                    .map(Object::toString)
                    .collect(Collectors.joining("\n\n")))
        .isEmpty();
    assertThat(accepted).as("mutants that still ran").isGreaterThan(count / 50);
  }

  private static void run(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(2);
      statement.setMaxRows(MOST_ROWS);
      if (statement.execute(sql)) {
        ResultSet rows = statement.getResultSet();
        while (rows.next()) {
          for (int column = rows.getMetaData().getColumnCount(); column > 0; column--) {
            rows.getObject(column);
          }
        }
      }
    }
  }

  private static boolean isOrdinary(SQLException error) {
    return error.getSQLState() != null
        && !error.getSQLState().startsWith("XX")
        && !JAVA_LEAK.matcher(error.getMessage()).find();
  }

  /** Where a failure began, so that each cause is reported once. */
  private static String origin(Throwable error) {
    if (error.getCause() != null) {
      return origin(error.getCause());
    }
    return Stream.of(error.getStackTrace())
        .filter(frame -> !frame.getClassName().startsWith("java."))
        .limit(3)
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .collect(Collectors.joining(" "));
  }

  private static String mutant(int seed) {
    Dice dice = new Dice(seed);
    List<String> tokens = new ArrayList<>(original(dice));
    List<String> donor = dice.oneIn(2) ? List.copyOf(tokens) : original(dice);
    for (int changes = dice.oneIn(4) ? 2 : 1; changes > 0; changes--) {
      int place = dice.below(tokens.size());
      int from = dice.below(donor.size());
      switch (dice.below(8)) {
        case 0 ->
            tokens.subList(place, Math.min(tokens.size() - 1, place + 1 + dice.below(3))).clear();
        case 1 -> Collections.swap(tokens, place, dice.below(tokens.size()));
        case 2 ->
            tokens.addAll(
                place, donor.subList(from, Math.min(donor.size(), from + 1 + dice.below(4))));
        case 3 -> tokens.add(place, dice.pick(STRANGERS));
        case 4 -> tokens.set(place, donor.get(from));
        default -> replaceOperand(tokens, dice, dice.oneIn(2) ? STRANGERS : donor);
      }
    }
    return String.join(" ", tokens);
  }

  /**
   * Replaces a name or a literal, which often leaves the syntax valid and tests what follows it.
   */
  private static void replaceOperand(List<String> tokens, Dice dice, List<String> choices) {
    Predicate<String> isOperand = token -> token.matches("[a-z\\d'].*|NULL|TRUE|DEFAULT|\\?|\\(.+");
    List<Integer> places =
        IntStream.range(0, tokens.size())
            .filter(place -> isOperand.test(tokens.get(place)))
            .boxed()
            .toList();
    if (!places.isEmpty()) {
      tokens.set(dice.pick(places), dice.pick(choices.stream().filter(isOperand).toList()));
    }
  }

  private static List<String> original(Dice dice) {
    String sql =
        dice.oneIn(2)
            ? dice.pick(STATEMENTS)
            : Queries.generate(dice.below(1_000_000), TABLES).template().withLiterals();
    return TOKEN.matcher(sql).results().map(MatchResult::group).toList();
  }
}
