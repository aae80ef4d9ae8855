package io.scdb.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** The scripts beside the tests, and what must be true of a database made from each. */
final class Samples {
  private static final Path FOLDER = Path.of("src/test/resources/io/scdb/shell");

  static final Path LIBRARY = FOLDER.resolve("library.sql");
  static final Path POSTGRES_SHOP = FOLDER.resolve("postgres-shop.sql");
  static final Path POSTGRES_SHOP_DUMP = FOLDER.resolve("postgres-shop-dump.sql");

  private Samples() {}

  static Path library(Path folder) {
    Path database = folder.resolve("library.scdb");
    Run.of(database, "-f", LIBRARY).succeeds();
    return database;
  }

  /** Checks the rows, keys, defaults and counters of a copy of the library. */
  static void assertIsLibrary(Object copy, Object original) {
    String rows =
        """
        SELECT * FROM author ORDER BY id; SELECT * FROM book ORDER BY 1, 2;
        SELECT * FROM kinds ORDER BY id; SELECT * FROM cheap;
        SELECT lower(table_name), constraint_type, count(*) FROM information_schema.table_constraints
        WHERE lower(table_name) IN ('author', 'book', 'kinds') GROUP BY 1, 2 ORDER BY 1, 2;
        SELECT lower(table_name), lower(column_name), ordinal_position, lower(referenced_table_name),
          delete_rule
        FROM information_schema.key_column_usage
        WHERE lower(table_name) IN ('author', 'book') ORDER BY 1, 2, 3, 4;
        SELECT lower(column_name), ordering FROM information_schema.index_columns
        WHERE lower(index_name) = 'book_price' ORDER BY ordinal_position""";
    assertThat(Run.sql(copy, rows)).isEqualToIgnoringCase(Run.sql(original, rows));
    assertThat(Run.sql(copy, "INSERT INTO author (name) VALUES ('New') RETURNING id, active"))
        .endsWith("\n4,true\n");
    assertThat(Run.sql(copy, "INSERT INTO book (author_id, number) VALUES (4, 1) RETURNING title"))
        .endsWith("\nIt's untitled\n");
    assertThat(Run.of(copy, "-c", "UPDATE book SET price = 0").fails()).contains("[23514]");
  }

  static void assertIsPostgresShop(Object database) {
    assertThat(
            Run.sql(
                database,
                """
                SELECT id, name, feeling, tags, photo, joined = '2024-01-02 03:04:05Z' AS j
                FROM customer ORDER BY id;
                SELECT * FROM "Order" ORDER BY id;
                SELECT * FROM spending;
                INSERT INTO customer (name) VALUES ('New')
                RETURNING id, state, feeling, balance, joined IS NULL AS j;
                INSERT INTO "Order" (customer_id) VALUES (3) RETURNING id, paid;
                SELECT remarks FROM information_schema.columns WHERE remarks IS NOT NULL;
                SELECT count(*) AS n FROM audit.entry"""))
        .isEqualTo(
            """
            id,name,feeling,tags,photo,j
            1,Zoë,glad,"{a,b}",\\x00ff,true
            2,"Tab\tand\\slash",glad,,,
            id,customer_id,total,twice,paid,note,details
            1,1,250,500,true,"two
            lines","{""a"": 1}"
            2,1,50,100,false,\\N,
            name,total
            Zoë,300
            id,state,feeling,balance,j
            3,new,glad,-1.50,false
            id,paid
            3,false
            remarks
            As on the invoice
            n
            0
            """);
    assertThat(Run.of(database, "-c", "UPDATE customer SET state = 'odd'").fails())
        .contains("[23514]");
    assertThat(Run.of(database, "-c", "UPDATE \"Order\" SET note = 'x1'").fails())
        .contains("[23514]");
    assertThat(Run.of(database, "-c", "DELETE FROM customer").fails()).contains("[23503]");
  }
}
