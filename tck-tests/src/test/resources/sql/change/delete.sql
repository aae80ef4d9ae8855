CREATE TABLE t (id INTEGER PRIMARY KEY, code TEXT UNIQUE, n INTEGER);
CREATE INDEX t_n ON t (n);
INSERT INTO t SELECT n, nullif('c' || n, 'c1'), n % 3 FROM generate_series(1, 9) AS g (n);

DELETE FROM t WHERE id = 1 RETURNING *;
--> 1, NULL, 1
--plan Delete from t
DELETE FROM t WHERE id = 1;
--count 0
DELETE FROM t AS x WHERE x.code = 'c2';
--count 1
INSERT INTO t VALUES (2, 'c2', 5);

-- USING: a row that is joined twice is deleted once
CREATE TABLE doomed (n INTEGER, why TEXT);
INSERT INTO doomed VALUES (0, 'zero'), (0, 'zero');
DELETE FROM t USING doomed d WHERE d.n = t.n RETURNING id, why;
--> 3, 'zero'
--> 6, 'zero'
--> 9, 'zero'

-- The condition sees the table as it was before the statement
DELETE FROM t WHERE EXISTS (SELECT 1 FROM t u WHERE u.id = t.id - 1);
--count 2
WITH highest AS (SELECT max(id) AS id FROM t) DELETE FROM t WHERE id IN (SELECT id FROM highest);
--count 1
DELETE FROM t RETURNING 10 / (id - 4);
--error 22012
SELECT id FROM t WHERE n >= 0;
--> 2
--> 4
DELETE FROM doomed;
--count 2
DELETE FROM t WHERE 1;
--error 42804
DELETE FROM absent;
--error 42P01

CHECK DATABASE;
