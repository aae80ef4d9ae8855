-- Adding, dropping, renaming and changing columns.
CREATE TABLE t (id INT PRIMARY KEY, a INT);
INSERT INTO t VALUES (1, 10), (2, NULL);
ALTER TABLE t ADD b INT NOT NULL;
--error 23502
ALTER TABLE t ADD a INT;
--error 42701
ALTER TABLE t ADD COLUMN IF NOT EXISTS a TEXT;
ALTER TABLE IF EXISTS absent ADD a INT;
ALTER TABLE absent ADD a INT;
--error 42P01
ALTER TABLE t ADD b INT DEFAULT 5 UNIQUE;
--error 23505
ALTER TABLE t ADD b INT DEFAULT 5 CHECK (b > a);
--error 23514
ALTER TABLE t ADD b INT DEFAULT 5 REFERENCES t;
--error 23503

-- Old rows keep the default that the column had when it came.
ALTER TABLE t ADD b INT DEFAULT 5 NOT NULL, ALTER b SET DEFAULT 6;
INSERT INTO t (id) VALUES (3);
ALTER TABLE t ALTER COLUMN b DROP DEFAULT;
INSERT INTO t (id) VALUES (4);
--error 23502
UPDATE t SET a = 11 WHERE id = 1;
CREATE INDEX by_b ON t (b);
SELECT * FROM t ORDER BY id;
--> 1, 11, 5
--> 2, NULL, 5
--> 3, NULL, 6

-- A new column never shows the values of a dropped one.
ALTER TABLE t DROP b;
ALTER TABLE t ADD b TEXT;
SELECT count(b) FROM t;
--> 0
ALTER TABLE t DROP absent;
--error 42703
ALTER TABLE t DROP COLUMN IF EXISTS absent;
ALTER TABLE t ALTER a SET NOT NULL;
--error 23502
UPDATE t SET a = id * 10;
ALTER TABLE t ALTER a SET NOT NULL;
UPDATE t SET a = NULL;
--error 23502
ALTER TABLE t ALTER a DROP NOT NULL;

-- A default that varies is computed for each old row.
ALTER TABLE t ADD token UUID DEFAULT gen_random_uuid() UNIQUE, ADD number SERIAL, ADD seen TIMESTAMP DEFAULT now();
SELECT count(DISTINCT token), sum(number), count(DISTINCT seen) FROM t;
--> 3, 6, 1
INSERT INTO t (id) VALUES (4) RETURNING number;
--> 4
ALTER TABLE t DROP token, DROP number, DROP seen;
SELECT count(*) FROM information_schema.sequences;
--> 0

-- Every type of value is kept for old rows.
CREATE TABLE kinds (id INT);
INSERT INTO kinds VALUES (1);
ALTER TABLE kinds ADD a BOOLEAN DEFAULT TRUE, ADD b DECIMAL(6,2) DEFAULT -1.5, ADD c NUMERIC DEFAULT 12345678901234567890.120,
  ADD d REAL DEFAULT 0.1, ADD e CHAR(3) DEFAULT 'é', ADD f BYTEA DEFAULT '\x00ff', ADD g DATE DEFAULT '1500-03-01',
  ADD h TIME DEFAULT '23:59:59.5', ADD i TIMETZ DEFAULT '01:02:03-05:30', ADD j TIMESTAMP DEFAULT '1969-12-31 23:59:59.25',
  ADD k TIMESTAMPTZ DEFAULT '2024-01-01 00:00:00+02', ADD l INTERVAL DEFAULT '1 month -2 days 3 hours',
  ADD m UUID DEFAULT 'ffffffff-0000-4000-8000-000000000001', ADD n JSON DEFAULT '[1]', ADD o TEXT DEFAULT repeat('z', 300000);
--reopen
INSERT INTO kinds (id) VALUES (2);
ALTER TABLE kinds ADD p DECIMAL(30,3) DEFAULT 7;
SELECT count(*) FROM (SELECT DISTINCT a, b::text, c::text, d, e, f, g, h, i::text, j, k, l::text, m, n::text, o, p::text FROM kinds) AS same;
--> 1
CREATE TABLE lazy (id INT);
INSERT INTO lazy VALUES (1);
ALTER TABLE lazy ADD a BOOLEAN DEFAULT TRUE, ADD b DECIMAL(6,2) DEFAULT -1.5, ADD c NUMERIC DEFAULT 12345678901234567890.120,
  ADD d REAL DEFAULT 0.1, ADD e CHAR(3) DEFAULT 'é', ADD f BYTEA DEFAULT '\x00ff', ADD g DATE DEFAULT '1500-03-01',
  ADD h TIME DEFAULT '23:59:59.5', ADD i TIMETZ DEFAULT '01:02:03-05:30', ADD j TIMESTAMP DEFAULT '1969-12-31 23:59:59.25',
  ADD k TIMESTAMPTZ DEFAULT '2024-01-01 00:00:00+02', ADD l INTERVAL DEFAULT '1 month -2 days 3 hours',
  ADD m UUID DEFAULT 'ffffffff-0000-4000-8000-000000000001', ADD n JSON DEFAULT '[1]';
INSERT INTO lazy (id) VALUES (2);
SELECT count(*) FROM (SELECT DISTINCT a, b::text, c::text, d, e, f, g, h, i::text, j, k, l::text, m, n::text FROM lazy) AS same;
--> 1

-- Large values of a dropped column go when their rows are next written.
ALTER TABLE kinds DROP o;
CHECK DATABASE;
UPDATE kinds SET a = FALSE WHERE id = 1;
DELETE FROM kinds WHERE id = 2;
CHECK DATABASE;

-- Dropping a column of the primary key drops the key.
CREATE TABLE pair (a INT, b INT, c INT UNIQUE, PRIMARY KEY (a, b));
INSERT INTO pair VALUES (1, 1, 1), (2, 1, 2);
ALTER TABLE pair DROP a;
SELECT * FROM pair WHERE c = 2;
--> 1, 2
ALTER TABLE pair DROP b, DROP c;
--error 42P16 drop the table

ALTER TABLE t RENAME a TO id;
--error 42701
ALTER TABLE t RENAME absent TO c;
--error 42703
ALTER TABLE t ADD CHECK (a <> 13 AND b <> 'a');
ALTER TABLE t RENAME COLUMN a TO "order";
ALTER TABLE t RENAME COLUMN b TO B;
SELECT check_clause FROM information_schema.check_constraints WHERE constraint_name = 't_check';
--> '"order" <> 13 AND B <> ''a'''
UPDATE t SET "order" = 13;
--error 23514
ALTER TABLE t RENAME TO pair;
--error 42P07
CHECK DATABASE;
