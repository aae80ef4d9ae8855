-- One text means another table in another schema, and in a session with a temporary table
CREATE SCHEMA Sales;
CREATE TABLE t (place TEXT DEFAULT 'public');
CREATE TABLE sales.t (place TEXT DEFAULT 'sales');
INSERT INTO t DEFAULT VALUES;
SET SCHEMA 'sales';
INSERT INTO t DEFAULT VALUES;
SELECT place FROM t;
--> 'sales'
CALL current_schema;
--> 'Sales'
SET SCHEMA absent;
--error 3F000
SET SCHEMA public;
SELECT place FROM t;
--> 'public'
CREATE TEMPORARY TABLE t (place TEXT DEFAULT 'temporary');
INSERT INTO t DEFAULT VALUES;
SELECT place FROM t;
--> 'temporary'
--connection other
SELECT place FROM t;
--> 'public'

CALL 1 + ?;
--bind 2
--> 3
CHECKPOINT;
ANALYZE;
ANALYZE t, sales.t;
ANALYZE absent;
--error 42P01

-- EXPLAIN runs a change only with ANALYZE
CREATE TABLE n (id INTEGER PRIMARY KEY);
EXPLAIN INSERT INTO n VALUES (?);
--bind 1
--> 'Insert into n'
--columns plan
EXPLAIN ANALYZE INSERT INTO n VALUES (?), (?);
--bind 2, 3
--> 'Insert into n (rows=2)'
SELECT id FROM n;
--> 2
--> 3
EXPLAIN COMMIT;
--error 42601

-- Several statements in one text run in order, up to the first that fails
INSERT INTO n VALUES (4); /* ; */ INSERT INTO n VALUES (?); INSERT INTO n VALUES (? + 1);
--bind 5, 5
INSERT INTO n VALUES (7); INSERT INTO n VALUES (4); INSERT INTO n VALUES (8);
--error 23505 line 1, column 27
INSERT INTO n VALUES (9); SELECT 1 / (id - 9) FROM n; INSERT INTO n VALUES (10);
--error 22012
DELETE FROM n WHERE id = 2; DELETE FROM n
  WHERE id = = 3;
--error 42601 line 2, column 14
SELECT string_agg(id::text, ' ' ORDER BY id) FROM n;
--> '3 4 5 6 7 9'
SELECT ?;
--error 07001

-- Statements that differ only in their literals give their own answers and errors
SELECT id FROM n WHERE id = 3;
--> 3
SELECT id FROM n WHERE id = 4;
--> 4
SELECT id FROM n WHERE id = 4.5;
SELECT id FROM n WHERE id = '5';
--> 5
SELECT id FROM n WHERE id = 4294967299;
SELECT id FROM n WHERE id = 'five';
--error 22P02
SELECT id FROM n WHERE id = DATE '2024-01-01';
--error 42883
SELECT id FROM n WHERE id = 1 AND;
--error 42601 column 34
SELECT id FROM n WHERE id = 1000 AND;
--error 42601 column 37

SHUTDOWN;
SELECT 1;
--error 08003
--connection main
SELECT 1;
--error 08003
--reopen
SELECT count(*) FROM n;
--> 6
