-- CREATE TABLE, DROP TABLE, CREATE TABLE AS and TRUNCATE.
CREATE TABLE Items (Id INT PRIMARY KEY, name VARCHAR(10) DEFAULT 'none' NOT NULL, n INT DEFAULT -1 NULL);
INSERT INTO items (id) VALUES (1);
SELECT * FROM "ITEMS";
--columns Id, name, n
--> 1, 'none', -1
CREATE TABLE ITEMS (a INT);
--error 42P07 table "Items" already exists
CREATE TABLE IF NOT EXISTS items (a INT);
CREATE TABLE items_pkey (a INT);
--error 42P07 index "items_pkey" already exists

-- Mistakes leave nothing behind.
CREATE TABLE t (a INT, A TEXT);
--error 42701
CREATE TABLE t (a NOSUCHTYPE);
--error 42704
CREATE TABLE t (a INT PRIMARY KEY, b INT PRIMARY KEY);
--error 42P16 only one primary key
CREATE TABLE t (a INT, PRIMARY KEY (b));
--error 42703 "b"
CREATE TABLE t (a INT, PRIMARY KEY (a, a));
--error 42701
CREATE TABLE t (a INT NULL NOT NULL);
--error 42601 both NULL and NOT NULL
CREATE TABLE t (a INT DEFAULT 1 DEFAULT 2);
--error 42601
CREATE TABLE t (a INT DEFAULT 'x');
--error 22P02
CREATE TABLE t (a INT DEFAULT TRUE);
--error 42804
CREATE TABLE t (a INT, b INT DEFAULT a);
--error 0A001 cannot read a column
CREATE TABLE t (a INT DEFAULT (SELECT 1));
--error 0A001 subquery
CREATE TABLE t (a INT DEFAULT max(1));
--error 42803
CREATE TABLE t (a JSON PRIMARY KEY);
--error 42704 JSON
CREATE TABLE nowhere.t (a INT);
--error 3F000
CREATE TABLE information_schema.t (a INT);
--error 42501
CREATE TABLE t (a INT) ON COMMIT DROP;
--error 42P16
SELECT table_name FROM information_schema.tables WHERE table_schema = 'public';
--> 'Items'

-- Words of the schema statements are ordinary names.
CREATE TABLE if (type INT, index INT, key INT, comment TEXT, sequence INT, identity INT, cascade INT, owner INT, data INT, name INT, start INT);
CREATE INDEX view ON if (type, index DESC, key);
ALTER TABLE if ADD add INT;
ALTER TABLE if ALTER type TYPE BIGINT;
ALTER TABLE if DROP cascade;
ALTER TABLE if RENAME owner TO rename;
DROP TABLE if;

-- A name is never SQL.
CREATE TABLE "a""b'); DROP TABLE items; --" ("x"" y" SERIAL, "select" INT CHECK ("select" > 0), "é.ü" INT UNIQUE);
ALTER TABLE "a""b'); DROP TABLE items; --" RENAME "select" TO "from"" > 0 OR ""z";
ALTER TABLE "a""b'); DROP TABLE items; --" ALTER "x"" y" TYPE SMALLINT;
INSERT INTO "a""b'); DROP TABLE items; --" VALUES (DEFAULT, 0, 1);
--error 23514
DROP TABLE "a""b'); DROP TABLE items; --";

CREATE TABLE copy AS SELECT id, name, n * 2.5 AS scaled, NULL AS nothing, 'x' AS word FROM items;
--count 1
SELECT * FROM copy;
--> 1, 'none', -2.5, NULL, 'x'
SELECT column_name, data_type, is_nullable FROM information_schema.columns WHERE table_name = 'copy' ORDER BY ordinal_position;
--> 'Id', 'integer', 'YES'
--> 'name', 'character varying', 'YES'
--> 'scaled', 'numeric', 'YES'
--> 'nothing', 'text', 'YES'
--> 'word', 'text', 'YES'
CREATE TABLE named (x) AS SELECT id, name FROM items WITH NO DATA;
SELECT * FROM named;
--columns x, name
CREATE TABLE bound AS SELECT id FROM items WHERE id = ?;
--bind 1
--count 1
CREATE TABLE t (x, y) AS SELECT 1;
--error 42601
CREATE TABLE t AS SELECT 1 AS a, 2 AS a;
--error 42701
CREATE TABLE t AS SELECT 1 / (id - 1) AS a FROM items;
--error 22012
SELECT * FROM t;
--error 42P01

DROP TABLE copy, absent;
--error 42P01 "absent"
DROP TABLE IF EXISTS copy, absent, nowhere.absent, copy;
DROP TABLE items_pkey;
--error 42809 is an index, not a table
DROP VIEW IF EXISTS items;
--error 42809

CREATE TABLE parent (id SERIAL PRIMARY KEY, code TEXT UNIQUE);
CREATE TABLE child (parent INT REFERENCES parent);
INSERT INTO parent (code) VALUES ('a'), ('b');
INSERT INTO child VALUES (1);
TRUNCATE parent;
--error 0A001 "child"
BEGIN;
TRUNCATE TABLE parent, child RESTART IDENTITY;
INSERT INTO parent (code) VALUES ('a') RETURNING id;
--> 1
ROLLBACK;
-- The restart was undone with the rest.
INSERT INTO parent (code) VALUES ('c') RETURNING id;
--> 3
TRUNCATE parent CASCADE;
SELECT count(*) FROM child;
--> 0
INSERT INTO parent (code) VALUES ('a') RETURNING id;
--> 4

CREATE TRIGGER x AFTER INSERT ON items EXECUTE FUNCTION f();
--error 0A001 triggers are not supported
CREATE MATERIALIZED VIEW m AS SELECT 1;
--error 0A001 materialized views
--reopen
SELECT * FROM items;
--> 1, 'none', -1
CHECK DATABASE;
