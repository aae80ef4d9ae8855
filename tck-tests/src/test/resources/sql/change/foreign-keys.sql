-- NO ACTION holds at the end of the statement
CREATE TABLE parent (id INTEGER PRIMARY KEY, other INTEGER);
CREATE TABLE child (parent BIGINT CONSTRAINT has_parent REFERENCES parent);
INSERT INTO parent VALUES (1), (2), (3);
INSERT INTO child VALUES (1), (1), (NULL), (2);
INSERT INTO child VALUES (3), (9);
--error 23503 (parent) = (9) violates foreign key constraint "has_parent"
UPDATE child SET parent = 9;
--error 23503 constraint "has_parent"
DELETE FROM parent WHERE id = 1;
--error 23503 removing key (id) = (1)
UPDATE parent SET id = 7 WHERE id = 2;
--error 23503 constraint "has_parent"
UPDATE parent SET id = id, other = 1;
--count 3
UPDATE parent SET id = id - 1;
--count 3
DELETE FROM parent WHERE id = 0;
--count 1

-- RESTRICT does not wait for the key to come back
CREATE TABLE strict (parent INTEGER REFERENCES parent ON UPDATE RESTRICT ON DELETE RESTRICT);
INSERT INTO strict VALUES (1);
UPDATE parent SET id = 3 - id;
--error 23503 table "strict"
DELETE FROM child;
DELETE FROM parent;
--error 23503 table "strict"

-- A table that refers to itself
CREATE TABLE node (id INTEGER PRIMARY KEY, up INTEGER REFERENCES node);
INSERT INTO node VALUES (1, 2), (2, 3), (3, 3);
INSERT INTO node VALUES (4, 5);
--error 23503 (up) = (5)
UPDATE node SET id = id + 1, up = up + 1;
UPDATE node SET id = id + 10;
--error 23503
DELETE FROM node WHERE id > 2;
--error 23503
DELETE FROM node;
--count 3

-- Actions, through a unique index whose order is not the foreign key's
CREATE TABLE pair (id INTEGER PRIMARY KEY, a INTEGER, b TEXT);
CREATE UNIQUE INDEX pair_key ON pair (b DESC, a);
CREATE TABLE follows (id INTEGER PRIMARY KEY, a SMALLINT, b TEXT, FOREIGN KEY (a, b) REFERENCES pair (a, b) ON UPDATE CASCADE ON DELETE CASCADE);
CREATE INDEX follows_b ON follows (b DESC, id);
CREATE TABLE forgets (a INTEGER, b TEXT, FOREIGN KEY (a, b) REFERENCES pair (a, b) ON UPDATE SET NULL ON DELETE SET NULL);
CREATE TABLE falls_back (a INTEGER DEFAULT 0, b TEXT DEFAULT 'x', FOREIGN KEY (a, b) REFERENCES pair (a, b) ON UPDATE SET DEFAULT ON DELETE SET DEFAULT);
CREATE TABLE below (id INTEGER PRIMARY KEY REFERENCES follows ON DELETE CASCADE);
INSERT INTO pair VALUES (0, 0, 'x'), (1, 1, 'x'), (2, 2, 'x'), (3, NULL, 'x');
INSERT INTO follows VALUES (1, 1, 'x'), (2, 2, 'x'), (3, NULL, 'nowhere');
INSERT INTO forgets VALUES (0, 'x'), (1, 'x');
INSERT INTO falls_back VALUES (2, 'x');
INSERT INTO below VALUES (1), (2);
UPDATE pair SET a = a + 1 WHERE a > 0;
--count 2
SELECT * FROM follows ORDER BY id;
--> 1, 2, 'x'
--> 2, 3, 'x'
--> 3, NULL, 'nowhere'
SELECT * FROM forgets;
--> 0, 'x'
--> NULL, NULL
SELECT * FROM falls_back;
--> 0, 'x'
UPDATE pair SET a = 100000 WHERE id = 1;
--error 22003 column "a"
DELETE FROM pair WHERE id = 0;
--error 23503 table "falls_back"
DELETE FROM pair WHERE id IN (1, 3) RETURNING id;
--> 1
--> 3
SELECT * FROM below;
--> 2
SELECT count(a) FROM forgets;
--> 1

-- An action must respect the child's own constraints
CREATE TABLE needs (id INTEGER NOT NULL REFERENCES below ON DELETE SET NULL);
INSERT INTO needs VALUES (2);
DELETE FROM pair WHERE id = 2;
--error 23502 table "needs"

-- A cascade that changes primary keys, down a chain
CREATE TABLE top (id INTEGER PRIMARY KEY);
CREATE TABLE middle (id INTEGER PRIMARY KEY REFERENCES top ON UPDATE CASCADE, was INTEGER);
CREATE TABLE bottom (id INTEGER UNIQUE REFERENCES middle ON UPDATE CASCADE, was INTEGER);
INSERT INTO top VALUES (1), (2);
INSERT INTO middle SELECT id, id FROM top;
INSERT INTO bottom SELECT id, id FROM top;
UPDATE top SET id = 3 - id;
SELECT m.id, m.was, b.was FROM middle m JOIN bottom b USING (id) ORDER BY 1;
--> 1, 2, 2
--> 2, 1, 1

-- Depth needs no stack, and a cycle ends
CREATE TABLE chain (id INTEGER PRIMARY KEY, previous INTEGER REFERENCES chain ON DELETE CASCADE);
CREATE INDEX chain_previous ON chain (previous);
INSERT INTO chain SELECT n, (n + 19999) % 20000 FROM generate_series(0, 19999) AS g (n);
DELETE FROM chain WHERE id = 5;
--count 1
SELECT count(*) FROM chain;
--> 0

-- More keys than memory holds, and no index on the child
--reopen workMemory=4KB
CREATE TABLE owner (id INTEGER PRIMARY KEY);
CREATE TABLE owned (id INTEGER PRIMARY KEY, owner INTEGER REFERENCES owner ON DELETE CASCADE ON UPDATE CASCADE);
INSERT INTO owner SELECT * FROM generate_series(1, 1000);
INSERT INTO owned SELECT id, id FROM owner;
UPDATE owner SET id = id + 1;
DELETE FROM owner WHERE id % 2 = 0;
SELECT count(*), min(owner - id), max(owner - id), min(id) FROM owned;
--> 500, 1, 1, 2

CHECK DATABASE;
