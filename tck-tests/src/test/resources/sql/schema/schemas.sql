-- Schemas.
CREATE SCHEMA Sales;
CREATE SCHEMA sales;
--error 42P06
CREATE SCHEMA IF NOT EXISTS sales;
CREATE SCHEMA public;
--error 42P06
CREATE TABLE t (id INT PRIMARY KEY);
CREATE TABLE sales.t (id SERIAL PRIMARY KEY, other INT REFERENCES t);
CREATE TABLE sales.tree (id INT PRIMARY KEY, up INT REFERENCES tree);
CREATE INDEX by_other ON sales.t (other);
DROP INDEX by_other;
--error 42704
DROP INDEX sales.by_other;
INSERT INTO t VALUES (7);
INSERT INTO sales.t (other) VALUES (7);
SELECT table_schema FROM information_schema.tables WHERE table_name = 't';
--> 'public'
--> 'Sales'

-- A view's names keep the meaning that they had where it was created.
CREATE VIEW sales.outside AS SELECT id FROM t;
SET SCHEMA 'sales';
CREATE VIEW public.inside AS SELECT id FROM t;
SELECT * FROM outside;
--> 7
SET SCHEMA 'public';
SELECT * FROM inside;
--> 1
ALTER TABLE sales.t RENAME id TO number;
SELECT * FROM inside;
--> 1
CREATE TABLE pointing (t INT REFERENCES sales.t);

DROP SCHEMA sales;
--error 2BP01
DROP SCHEMA absent;
--error 3F000
DROP SCHEMA information_schema;
--error 42501
DROP VIEW information_schema.tables;
--error 42501
DROP SCHEMA IF EXISTS absent, sales CASCADE;
INSERT INTO pointing VALUES (99);
SELECT table_name FROM information_schema.tables WHERE table_schema IN ('public', 'Sales');
--> 't'
--> 'pointing'
CHECK DATABASE;

DROP SCHEMA public CASCADE;
--reopen
CREATE TABLE t (a INT);
--error 3F000
CREATE SCHEMA public;
CREATE TABLE t (a INT);
CHECK DATABASE;
