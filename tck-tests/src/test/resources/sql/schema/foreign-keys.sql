-- Defining foreign keys, and what they keep from being dropped.
CREATE TABLE parent (a INT, b TEXT, c INT, code INT UNIQUE, PRIMARY KEY (b, a));
INSERT INTO parent VALUES (1, 'x', 5, 10), (2, 'y', 5, 20);
CREATE TABLE child (id INT PRIMARY KEY, pa BIGINT, pb VARCHAR(3), code SMALLINT);
INSERT INTO child VALUES (1, 1, 'x', 10), (2, NULL, 'none', NULL), (3, 2, 'x', 20);
--error 22001
INSERT INTO child VALUES (1, 1, 'x', 10), (2, NULL, 'no', NULL), (3, 2, 'x', 20);
ALTER TABLE child ADD CONSTRAINT pair FOREIGN KEY (pa, pb) REFERENCES parent (a, b);
--error 23503 (pa, pb) = (2, 'x')
UPDATE child SET pb = 'y' WHERE id = 3;
ALTER TABLE child ADD CONSTRAINT pair FOREIGN KEY (pa, pb) REFERENCES parent (a, b) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE child ADD FOREIGN KEY (code) REFERENCES parent (code) MATCH SIMPLE;
INSERT INTO child VALUES (4, 1, 'y', NULL);
--error 23503 constraint "pair"
INSERT INTO child VALUES (4, NULL, NULL, 30);
--error 23503 constraint "child_code_fkey"

ALTER TABLE child ADD FOREIGN KEY (pa) REFERENCES parent (c);
--error 42830
ALTER TABLE child ADD FOREIGN KEY (pa) REFERENCES parent;
--error 42830
ALTER TABLE child ADD FOREIGN KEY (pb) REFERENCES parent (code);
--error 42804
ALTER TABLE child ADD FOREIGN KEY (pa) REFERENCES absent;
--error 42P01
ALTER TABLE child ADD FOREIGN KEY (absent) REFERENCES parent (code);
--error 42703
CREATE TABLE keyless (a INT);
ALTER TABLE child ADD FOREIGN KEY (pa) REFERENCES keyless;
--error 42704

DROP TABLE parent;
--error 2BP01 "pair"
ALTER TABLE parent DROP CONSTRAINT parent_pkey;
--error 2BP01 "pair"
ALTER TABLE parent DROP COLUMN code;
--error 2BP01 "child_code_fkey"
ALTER TABLE parent ALTER code TYPE TEXT;
--error 42804
ALTER TABLE parent ALTER code TYPE BIGINT USING code + 1;
--error 23503
ALTER TABLE child ALTER code TYPE INT USING code + 1;
--error 23503
ALTER TABLE parent ALTER code TYPE BIGINT;
ALTER TABLE parent RENAME TO elder;
ALTER TABLE elder RENAME code TO number;
UPDATE elder SET number = 11 WHERE a = 1;
--error 23503
ALTER TABLE elder DROP COLUMN number CASCADE;
INSERT INTO child VALUES (4, NULL, NULL, 30);
--reopen
UPDATE elder SET a = 7 WHERE a = 1;
SELECT pa FROM child WHERE id = 1;
--> 7
DROP TABLE elder CASCADE;
INSERT INTO child VALUES (5, 9, 'z', 9);

-- A table that points at itself, through a key that is declared after the reference.
CREATE TABLE node (up INT REFERENCES node (id), id INT, UNIQUE (id));
INSERT INTO node VALUES (NULL, 1), (1, 2);
INSERT INTO node VALUES (9, 3);
--error 23503
TRUNCATE node;
ALTER TABLE node DROP COLUMN id;
--error 2BP01
DROP TABLE node;

-- Tables in a cycle go together, and a dropped child no longer binds its parent.
CREATE TABLE hen (id INT PRIMARY KEY, egg INT);
CREATE TABLE egg (id INT PRIMARY KEY, hen INT REFERENCES hen);
ALTER TABLE hen ADD FOREIGN KEY (egg) REFERENCES egg;
INSERT INTO hen VALUES (1, NULL);
INSERT INTO egg VALUES (1, 1);
DELETE FROM hen;
--error 23503
BEGIN;
DROP TABLE egg CASCADE;
DELETE FROM hen;
--count 1
ROLLBACK;
DROP TABLE hen, egg;

-- A unique index serves as a key, and another on the same columns can take its place.
CREATE TABLE tag (name TEXT);
CREATE UNIQUE INDEX tag_first ON tag (name DESC);
CREATE TABLE tagged (tag TEXT REFERENCES tag (name));
INSERT INTO tag VALUES ('a');
INSERT INTO tagged VALUES ('a');
DROP INDEX tag_first;
--error 2BP01
CREATE UNIQUE INDEX tag_second ON tag (name);
DROP INDEX tag_first;
INSERT INTO tagged VALUES ('b');
--error 23503

-- Numbers of different types.
CREATE TABLE price (amount DECIMAL(6,2) PRIMARY KEY);
CREATE TABLE sale (amount INT REFERENCES price ON UPDATE CASCADE);
INSERT INTO price VALUES (3), (4.5);
INSERT INTO sale VALUES (3);
INSERT INTO sale VALUES (4);
--error 23503
UPDATE price SET amount = 6 WHERE amount = 3;
SELECT * FROM sale;
--> 6
DELETE FROM price WHERE amount = 6;
--error 23503

-- Padded and varying text.
CREATE TABLE country (code VARCHAR(3) PRIMARY KEY);
CREATE TABLE city (country CHAR(3));
INSERT INTO country VALUES ('NO'), ('SE ');
INSERT INTO city VALUES ('NO'), ('SE');
ALTER TABLE city ADD FOREIGN KEY (country) REFERENCES country;
--error 23503
DELETE FROM city WHERE country = 'SE';
ALTER TABLE city ADD FOREIGN KEY (country) REFERENCES country ON DELETE CASCADE;
INSERT INTO city VALUES ('SE');
--error 23503
INSERT INTO city VALUES ('NO');
CHECK DATABASE;
DELETE FROM country WHERE code = 'NO';
SELECT * FROM city;
CHECK DATABASE;

CREATE TABLE undecided (id INT PRIMARY KEY, up INT REFERENCES undecided ON DELETE RESTRICT ON DELETE CASCADE);
--error 42601
