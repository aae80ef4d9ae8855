-- Temporary tables.
CREATE TABLE t (n INT PRIMARY KEY);
INSERT INTO t VALUES (1);
CREATE VIEW v AS SELECT n FROM t;
SELECT n FROM t;
--> 1
CREATE LOCAL TEMPORARY TABLE t (n SERIAL PRIMARY KEY, body TEXT UNIQUE);
INSERT INTO t (n) VALUES (2);
SELECT n FROM t;
--> 2
SELECT n FROM public.t;
--> 1
SELECT n FROM v;
--> 1
SELECT table_schema, table_type, commit_action FROM information_schema.tables WHERE table_name = 't';
--> 'public', 'BASE TABLE', NULL
--> 'pg_temp', 'LOCAL TEMPORARY', 'PRESERVE'
--connection other
SELECT n FROM t;
--> 1
CREATE TEMP TABLE t AS SELECT 3 AS n;
SELECT n FROM t;
--> 3
--connection main
SELECT n FROM t;
--> 2
CREATE INDEX by_body ON t (lower(body));
ALTER TABLE t ADD more INT DEFAULT 9;
SELECT more FROM pg_temp.t;
--> 9

CREATE TEMP TABLE public.x (n INT);
--error 42P16
CREATE TEMP TABLE x (n INT REFERENCES public.t);
--error 42P16
CREATE TABLE x (n INT REFERENCES t);
--error 42P16
CREATE TABLE x (n INT DEFAULT nextval('t_n_seq'));
--error 42P16
CREATE VIEW x AS SELECT n FROM t;
--error 0A001 temporary
CREATE GLOBAL TEMPORARY TABLE x (n INT);
--error 0A001

-- Their definitions roll back like any others.
BEGIN;
DROP TABLE t;
SAVEPOINT dropped;
CREATE TEMP TABLE t (n TEXT);
ROLLBACK TO SAVEPOINT dropped;
SELECT n FROM t;
--> 1
ROLLBACK;
SELECT n FROM t;
--> 2

CREATE TEMP TABLE emptied (n INT PRIMARY KEY, body TEXT, code INT UNIQUE) ON COMMIT DELETE ROWS;
CREATE TEMP TABLE lasting (n INT REFERENCES emptied);
--error 42P16 ON COMMIT
BEGIN;
INSERT INTO emptied VALUES (1, repeat('x', 300000), 1);
CREATE TEMP TABLE brief (n SERIAL) ON COMMIT DROP;
INSERT INTO brief DEFAULT VALUES;
SELECT count(*) FROM emptied, brief;
--> 1
COMMIT;
SELECT * FROM emptied;
SELECT * FROM brief;
--error 42P01
INSERT INTO emptied VALUES (1, NULL, 1);
SELECT * FROM emptied;
SELECT sequence_name FROM information_schema.sequences;
--> 't_n_seq'
CHECK DATABASE;
--reopen
SELECT n FROM t;
--> 1
SELECT * FROM emptied;
--error 42P01
CHECK DATABASE;
