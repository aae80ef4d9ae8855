-- Views, and what they keep from changing.
CREATE TABLE t (id INT PRIMARY KEY, a INT, b TEXT, spare INT);
CREATE TABLE u (id INT PRIMARY KEY, c INT);
INSERT INTO t VALUES (1, 10, 'x', 0), (2, 20, 'y', 0);
INSERT INTO u VALUES (1, 100), (3, 300);
CREATE VIEW total (n) AS SELECT sum(a), count(*) AS how_many FROM t;
SELECT * FROM total;
--columns n, how_many
--> 30, 2
CREATE VIEW total AS SELECT 1;
--error 42P07
CREATE VIEW IF NOT EXISTS total AS SELECT 1;
CREATE OR REPLACE VIEW t AS SELECT 1;
--error 42809
CREATE VIEW v AS SELECT absent FROM t;
--error 42703
CREATE VIEW v AS SELECT * FROM v;
--error 42P01
CREATE VIEW v AS SELECT * FROM t, u;
--error 42701
CREATE VIEW v (x, y) AS SELECT 1;
--error 42601
CREATE VIEW v AS SELECT a FROM t WHERE id = ?;
--bind 1
--error 0A001 parameter
CREATE INDEX i ON total (n);
--error 42809

CREATE VIEW doubled AS SELECT n * 2 AS n FROM total;
DROP VIEW total;
--error 2BP01 view "doubled"
DROP TABLE total;
--error 42809
DROP TABLE t;
--error 2BP01 view "total"
ALTER TABLE t DROP a;
--error 2BP01 view "total"
ALTER TABLE t ALTER a TYPE BIGINT;
--error 0A001 view "total"
ALTER TABLE t ALTER spare TYPE TEXT;
ALTER TABLE t DROP spare;

CREATE OR REPLACE VIEW total AS SELECT max(a) AS n FROM t;
--error 42P16
CREATE OR REPLACE VIEW total AS SELECT n, n AS how_many FROM doubled;
--error 42P17 itself
CREATE OR REPLACE VIEW total AS SELECT sum(c) AS n, count(*) AS how_many, 1 AS more FROM u;
SELECT * FROM doubled;
--> 800
ALTER VIEW total RENAME TO sums;
SELECT * FROM doubled;
--> 800
ALTER TABLE u DROP c CASCADE;
SELECT * FROM doubled;
--error 42P01
ALTER TABLE u ADD c INT;
UPDATE u SET c = id * 100;

-- A star is fixed when the view is created.
CREATE VIEW everything AS SELECT*FROM t;
CREATE VIEW joined AS SELECT * FROM t JOIN u USING (id);
CREATE VIEW mixed AS SELECT x.*, y.* FROM (SELECT * FROM u) AS x (k), (SELECT count(*) FROM t) AS y;
CREATE VIEW stacked AS SELECT * FROM u UNION ALL SELECT 0, 0 ORDER BY 1 LIMIT 1;
CREATE VIEW counted AS SELECT * FROM (SELECT 1 + 1, 3 AS three) AS s (two), u, generate_series(1, 1) AS g (one);
ALTER TABLE t ADD d INT DEFAULT 4;
ALTER TABLE u ADD e INT DEFAULT 5;
SELECT view_definition FROM information_schema.views WHERE table_name = 'everything';
--> 'SELECT t.id, t.a, t.b FROM t'
SELECT * FROM joined;
--> 1, 10, 'x', 100
SELECT * FROM mixed ORDER BY k;
--> 1, 100, 2
--> 3, 300, 2
SELECT * FROM stacked;
--> 0, 0
SELECT * FROM counted WHERE id = 1;
--> 2, 3, 1, 100, 1
DROP VIEW everything, joined, mixed, stacked, counted;

-- A new column takes no name from a column that the view already reads.
CREATE VIEW plain AS SELECT a, c FROM t, u WHERE t.id = u.id;
CREATE VIEW outward AS SELECT id FROM t WHERE EXISTS (SELECT 1 FROM u WHERE c = a * 10);
ALTER TABLE u ADD a INT DEFAULT 0;
SELECT * FROM plain;
--> 10, 100
SELECT * FROM outward;
--> 1
ALTER TABLE u DROP a;

-- Renames reach every place that names the table or the column.
CREATE VIEW nested AS
  WITH big AS (SELECT a, id FROM t WHERE a > 5)
  SELECT a, (SELECT max(public.t.a) FROM public.t) AS top, sum(a) OVER (ORDER BY a) AS running, l.a2
  FROM big, LATERAL (SELECT x.a + big.a AS a2 FROM t x WHERE x.id = big.id) l ORDER BY a DESC;
CREATE VIEW grouped AS SELECT a, count(*) AS n FROM t GROUP BY a HAVING max(a) > 10;
CREATE VIEW shadowed AS SELECT -a AS z, id AS a FROM t ORDER BY t.a DESC LIMIT 1;
CREATE VIEW chain AS WITH RECURSIVE r (a) AS (SELECT min(a) FROM t UNION ALL SELECT r.a + t.a FROM r, t WHERE r.a < 20 AND id = 1) SELECT a FROM r;
CREATE VIEW labelled AS SELECT x.a + y.a AS n FROM (SELECT DISTINCT(a) FROM t) x JOIN (SELECT ((a)::bigint) FROM t) y ON x.a < y.a;
ALTER TABLE t RENAME a TO z;
ALTER TABLE t RENAME z TO c;
ALTER TABLE t RENAME TO "the table";
--reopen
SELECT * FROM nested ORDER BY a;
--columns a, top, running, a2
--> 10, 20, 10, 20
--> 20, 20, 30, 40
SELECT * FROM labelled;
--> 30
SELECT * FROM grouped;
--> 20, 1
SELECT * FROM shadowed;
--> -20, 2
SELECT * FROM chain;
--> 10
--> 20
SELECT * FROM plain;
--> 10, 100
SELECT * FROM outward;
--> 1
CREATE TABLE t (a INT);
DROP TABLE t;

-- Joins by name cannot follow, so the change is refused.
CREATE TABLE l (k INT, x INT);
CREATE TABLE r (k INT, y INT);
CREATE VIEW natural_join AS SELECT x, y FROM l NATURAL JOIN r;
ALTER TABLE l RENAME k TO j;
--error 2BP01 view "natural_join"
ALTER TABLE l ADD y INT;
--error 2BP01 view "natural_join"
ALTER TABLE l DROP k;
--error 2BP01 view "natural_join"
ALTER TABLE l RENAME x TO w;

-- A view that groups by a primary key needs the key.
CREATE VIEW by_key AS SELECT id, c, count(*) AS n FROM u GROUP BY id;
ALTER TABLE u DROP CONSTRAINT u_pkey;
--error 2BP01 view "by_key"
ALTER TABLE u DROP CONSTRAINT u_pkey CASCADE;

-- What a view only mentions counts too.
CREATE SEQUENCE s;
CREATE VIEW idle AS WITH unused AS (SELECT y FROM r) SELECT nextval('s') AS n;
DROP VIEW natural_join;
ALTER TABLE r DROP y;
--error 2BP01 view "idle"
DROP SEQUENCE s;
--error 2BP01 view "idle"
ALTER SEQUENCE s RENAME TO z;
SELECT * FROM idle;
--> 1
CREATE VIEW catalog AS SELECT * FROM information_schema.schemata;
SELECT count(*) FROM catalog WHERE schema_name = 'public';
--> 1
DROP TABLE "the table", r CASCADE;
SELECT table_name FROM information_schema.views WHERE table_schema = 'public';
--> 'catalog'
CHECK DATABASE;
