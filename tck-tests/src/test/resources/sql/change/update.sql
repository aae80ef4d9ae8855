CREATE TABLE t (
  id INTEGER PRIMARY KEY,
  code INTEGER UNIQUE,
  a INTEGER NOT NULL DEFAULT 7,
  b VARCHAR(3),
  total INTEGER GENERATED ALWAYS AS (a + code) STORED,
  CONSTRAINT small CHECK (a < 1000)
);
CREATE INDEX t_a ON t (a);
CREATE INDEX t_b ON t (upper(b));
CREATE INDEX t_total ON t (total DESC);
INSERT INTO t (id, code, a, b) VALUES (1, 1, 5, 'x'), (2, 2, 5, 'y'), (3, 3, 6, NULL);

-- Every value is computed from the old row
UPDATE t SET a = code, code = a + id WHERE id < 3;
--count 2
UPDATE t AS u SET u.a = DEFAULT, b = DEFAULT WHERE u.id = 2;
UPDATE t SET (a, b) = (a * 10, 'z'), (code) = (30) WHERE id = 3;
UPDATE t SET a = 0 WHERE id = 99;
--count 0
SELECT * FROM t ORDER BY id;
--> 1, 6, 1, 'x', 7
--> 2, 7, 7, NULL, 14
--> 3, 30, 60, 'z', 90

-- Keys need to be unique only at the end of the statement
UPDATE t SET a = 1;
UPDATE t SET id = id + 1, code = code + 1;
--count 3
UPDATE t SET id = 6 - id;
UPDATE t SET code = 15 - code WHERE code < 10;
SELECT id, code, b FROM t ORDER BY id;
--> 2, 31, 'z'
--> 3, 7, NULL
--> 4, 8, 'x'
SELECT id FROM t WHERE a = 1;
--> 2
--> 3
--> 4
SELECT id FROM t WHERE upper(b) = 'X' OR total = 8;
--> 3
--> 4
UPDATE t SET id = 3 WHERE id = 2;
--error 23505 (id) = (3) violates unique constraint "t_pkey"
UPDATE t SET code = 5;
--error 23505 (code) = (5)
UPDATE t SET code = NULL;
--count 3
UPDATE t SET code = id;

-- A failure on a later row undoes the earlier ones
UPDATE t SET a = id * 300;
--error 23514 constraint "small"
UPDATE t SET a = nullif(id, 4);
--error 23502 column "a"
UPDATE t SET b = repeat('x', id);
--error 22001 column "b"
UPDATE t SET b = 'long' WHERE FALSE;
--error 22001 column "b"
UPDATE t SET a = ? WHERE id = ?;
--bind 'many', 2
--error 22P02 column "a"
SELECT sum(a), count(b) FROM t;
--> 3, 2

UPDATE t SET total = 1;
--error 428C9
UPDATE t SET total = DEFAULT;
--count 3
UPDATE t SET a = 1, a = 2;
--error 42701
UPDATE t SET absent = 1;
--error 42703
UPDATE t SET other.a = 1;
--error 42703
UPDATE t SET (a, b) = (1, 2, 3);
--error 42601
UPDATE t SET a = sum(a);
--error 42803
UPDATE t SET a = current_date;
--error 42804 column "a"

-- FROM: a row that is joined twice is updated once
CREATE TABLE source (id INTEGER, amount INTEGER, note TEXT);
INSERT INTO source VALUES (2, 10, 'p'), (2, 10, 'p'), (3, 20, 'q'), (9, 90, 'r');
UPDATE t SET a = a + s.amount FROM source s WHERE s.id = t.id RETURNING t.id, a, s.note, amount + a;
--> 2, 11, 'p', 21
--> 3, 21, 'q', 41
UPDATE t SET a = other.a FROM t other WHERE other.id = t.id - 1;
--count 2
SELECT id, a FROM t ORDER BY id;
--> 2, 11
--> 3, 11
--> 4, 21

-- Subqueries see the table as it was before the statement
UPDATE t SET a = (SELECT sum(a) FROM t u WHERE u.id <= t.id) RETURNING id, a, total;
--> 2, 11, 13
--> 3, 22, 25
--> 4, 43, 47
UPDATE t SET (a, b) = (SELECT amount, note FROM source WHERE source.id = t.id) WHERE id = 3 RETURNING *;
--> 3, 3, 20, 'q', 23
UPDATE t SET (code, b) = (SELECT amount, note FROM source WHERE source.id = t.id) WHERE id = 4 RETURNING code, b;
--> NULL, NULL
UPDATE t SET (a, b) = (SELECT amount, note FROM source WHERE source.id = t.id) WHERE id = 2;
--error 21000
WITH best AS (SELECT max(amount) AS amount FROM source)
UPDATE t SET a = (SELECT amount FROM best) WHERE id = 2 RETURNING a - (SELECT amount FROM best);
--> 0
WITH t AS (SELECT 4 AS id) UPDATE t SET a = 4 WHERE id IN (SELECT id FROM t);
--count 1

-- A scan through an index does not meet the rows that it has moved
INSERT INTO t (id, a) SELECT n, n FROM generate_series(100, 599) AS g (n);
UPDATE t SET a = a + 3 WHERE a BETWEEN 100 AND 120;
--count 21
UPDATE t SET a = a + 1 WHERE id = 100;
--plan Update t
--plan Key look-up

-- Rows from before a column was added or dropped
CREATE TABLE grown (id INTEGER PRIMARY KEY, gone TEXT, kept TEXT);
INSERT INTO grown VALUES (1, 'g', 'k');
ALTER TABLE grown ADD COLUMN added INTEGER DEFAULT 5;
ALTER TABLE grown ADD COLUMN last TEXT;
ALTER TABLE grown DROP COLUMN gone;
UPDATE grown SET last = 'l';
SELECT * FROM grown;
--> 1, 'k', 5, 'l'

-- A table without a primary key, and a key that is not read back from its encoding
CREATE TABLE heap (n INTEGER);
INSERT INTO heap VALUES (1), (1), (2);
UPDATE heap SET n = n + 1 WHERE n = 1;
--count 2
CREATE TABLE exact (n NUMERIC, word TEXT, PRIMARY KEY (n, word));
INSERT INTO exact VALUES (1.0, 'a');
UPDATE exact SET n = 1.00 RETURNING *;
--> 1.00, 'a'
SELECT * FROM exact;
--> 1.00, 'a'

CHECK DATABASE;
