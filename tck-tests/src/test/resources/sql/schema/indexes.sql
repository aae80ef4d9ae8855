-- CREATE INDEX and DROP INDEX.
CREATE TABLE t (id INT PRIMARY KEY, a INT, name TEXT, at TIMESTAMP WITH TIME ZONE, doc JSON);
INSERT INTO t (id, a, name) SELECT n, CASE WHEN n % 10 > 0 THEN n % 500 END, 'Name' || n FROM generate_series(1, 2000) AS s (n);
CREATE INDEX by_a ON t (a DESC, name);
SELECT id FROM t WHERE a = 7 ORDER BY name;
--plan by_a
--> 1007
--> 1507
--> 507
--> 7
CREATE INDEX by_a ON t (name);
--error 42P07
CREATE INDEX IF NOT EXISTS by_a ON t (name);
CREATE INDEX t ON t (name);
--error 42P07
CREATE INDEX i ON absent (a);
--error 42P01
CREATE INDEX i ON t (absent);
--error 42703
CREATE INDEX i ON t (doc);
--error 42704
CREATE UNIQUE INDEX i ON t (a);
--error 23505
CREATE INDEX i ON t ((100 / (a - 7)));
--error 22012
CREATE INDEX i ON t ((a + random()));
--error 42P17 random
CREATE INDEX i ON t ((at::date));
--error 42P17 time zone
CREATE TABLE shift (starts TIME WITH TIME ZONE);
CREATE INDEX i ON shift ((starts AT TIME ZONE 'Europe/Zurich'));
--error 42P17 today
CREATE INDEX i ON shift (timezone('Europe/Zurich', starts));
--error 42P17 today
CREATE INDEX ON shift ((starts AT TIME ZONE INTERVAL '1 hour'));
DROP TABLE shift;
CREATE INDEX i ON t (date_trunc('day', at));
--error 42P17
CREATE INDEX i ON t (extract(hour FROM at));
--error 42P17
CREATE INDEX i ON t ((at + INTERVAL '1 day'));
--error 42P17
CREATE INDEX i ON t (((SELECT 1)));
--error 0A001
CREATE INDEX i ON t (a) WHERE a > 0;
--error 0A001 partial indexes
CREATE INDEX i ON t USING gin (name);
--error 0A001 "gin"
CREATE INDEX i ON t (a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a);
--error 54011 32

CREATE UNIQUE INDEX ON t (lower(t.name));
INSERT INTO t (id, name) VALUES (0, 'NAME7');
--error 23505 constraint "t_expr_idx"
INSERT INTO t (id) VALUES (0), (-1);
ALTER TABLE t RENAME name TO title;
SELECT id FROM t WHERE lower(title) = 'name7';
--plan t_expr_idx
--> 7
ALTER INDEX t_expr_idx RENAME TO by_title;
ALTER INDEX by_title RENAME TO by_a;
--error 42P07
CREATE INDEX CONCURRENTLY ON ONLY t USING btree (title text_pattern_ops ASC NULLS LAST, (a + id) DESC);
SELECT index_definition FROM information_schema.indexes WHERE table_name = 't' ORDER BY index_name;
--> 'CREATE INDEX "by_a" ON "public"."t" ("a" DESC, "title")'
--> 'CREATE UNIQUE INDEX "by_title" ON "public"."t" ((lower(title)))'
--> 'CREATE UNIQUE INDEX "t_pkey" ON "public"."t" ("id")'
--> 'CREATE INDEX "t_title_expr_idx" ON "public"."t" ("title", (a + id) DESC)'
CHECK DATABASE;

DROP INDEX t_pkey;
--error 2BP01 DROP CONSTRAINT
DROP INDEX t;
--error 42809
DROP INDEX absent;
--error 42704
DROP INDEX IF EXISTS absent, public.by_a;
SELECT count(*) FROM t WHERE a = 7;
--noplan by_a
--> 4
-- A column takes the indexes that read it along.
ALTER TABLE t DROP a;
SELECT index_name FROM information_schema.indexes WHERE table_name = 't';
--> 'by_title'
--> 't_pkey'

CREATE TABLE essay (body TEXT);
INSERT INTO essay VALUES (repeat('x', 7000));
CREATE INDEX by_body ON essay (body);
DROP INDEX by_body;
INSERT INTO essay VALUES (repeat('x', 20000));
CREATE INDEX by_body ON essay (body);
--error 54000 too long for index "by_body"
--reopen
INSERT INTO t (id, title) VALUES (-2, 'NAME8');
--error 23505
CHECK DATABASE;
