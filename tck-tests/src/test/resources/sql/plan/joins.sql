-- Join order and method, and the rewrites that must leave answers alone.
CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT, born INTEGER);
CREATE TABLE book (id INTEGER PRIMARY KEY, author INTEGER, year INTEGER, pages INTEGER);
CREATE TABLE prize (year INTEGER, amount INTEGER);
INSERT INTO author SELECT n, 'a' || n, 1900 + n % 50 FROM generate_series(1, 300) AS g (n);
INSERT INTO book SELECT n, CASE WHEN n < 3000 THEN 1 + n % 250 END, 1950 + n % 70, n % 400 FROM generate_series(1, 3000) AS g (n);
INSERT INTO prize SELECT 1900 + n % 100, n FROM generate_series(1, 500) AS g (n);
CREATE INDEX by_author ON book (author);

SELECT count(*) FROM book b JOIN author a ON a.id = b.author WHERE a.name = 'a7';
--> 12
--plan Index join
--plan by_author
SELECT count(*) FROM book b JOIN prize p ON p.year = b.year;
--> 10745
--plan Hash join
SELECT a.name FROM author a, book b WHERE a.id = b.author AND b.id = 6;
--> 'a7'
--noplan scan
-- A value for one side of an equality serves the other too.
SELECT count(b.pages) FROM author a JOIN book b ON a.id = b.author WHERE a.id = 7;
--> 12
--noplan scan
-- A page in the first table's order needs no sort, and so does not read the rest.
SELECT b.id, a.name FROM book b LEFT JOIN author a ON a.id = b.author ORDER BY b.id DESC LIMIT 2;
--> 3000, NULL
--> 2999, 'a250'
--plan Index left join
--noplan sort

-- An outer join becomes an inner one only where its NULL rows are rejected anyway.
SELECT count(*) FROM author a LEFT JOIN book b ON b.author = a.id WHERE b.pages = 1;
--> 8
--noplan left join
SELECT count(*) FROM author a LEFT JOIN book b ON b.author = a.id WHERE b.pages = 1 OR b.id IS NULL;
--> 58
--plan left join
SELECT count(*) FROM author a LEFT JOIN book b ON b.author = a.id AND a.id = 7;
--> 311
SELECT count(*), count(one) FROM author a LEFT JOIN (SELECT DISTINCT author, 1 AS one FROM book) b ON b.author = a.id;
--> 300, 250
SELECT count(*) FROM author a FULL JOIN book b ON b.author = a.id WHERE b.id > 2998;
--> 2
--noplan full join

-- Subqueries
SELECT count(*) FROM author a WHERE NOT EXISTS (SELECT 1 FROM book WHERE author = a.id);
--> 50
--plan anti join
SELECT name FROM author WHERE id IN (SELECT author FROM book WHERE id IN (6, 256));
--> 'a7'
--noplan Table scan
SELECT count(*) FROM author WHERE id NOT IN (SELECT author FROM book);
--> 0
--plan Hashed subquery
SELECT sum((SELECT count(*) FROM prize p WHERE p.year = b.year)) FROM book b;
--> 10745
--plan Hash look-up
SELECT a.id, (SELECT count(*) FROM book WHERE author = a.id) FROM author a WHERE a.id IN (7, 299) ORDER BY 1;
--> 7, 12
--> 299, 0
--plan by_author
SELECT n FROM author a JOIN (SELECT author, count(*) AS n FROM book GROUP BY author) c ON c.author = a.id WHERE a.name = 'a7';
--> 12
--plan by_author

-- A condition that guards against an error runs before what it guards.
SELECT count(*) FROM (SELECT 1000 / pages AS ratio FROM book WHERE pages <> 0) r WHERE ratio > 400;
--> 16
SELECT count(*) FROM author a WHERE EXISTS (SELECT 1 FROM book b WHERE b.pages = a.id AND 1000 / b.pages > 400);
--> 2
-- Equal keys that a condition can tell apart are grouped first.
SELECT count(*) FROM (SELECT x, count(*) AS n FROM (VALUES (CAST(1.0 AS NUMERIC)), (CAST(1.00 AS NUMERIC))) v (x) GROUP BY x) g WHERE length(CAST(x AS TEXT)) < 9 AND n = 2;
--> 1

-- A plan made for an empty table is replaced once the table has grown.
CREATE TABLE tag (book INTEGER);
SELECT count(pages) FROM tag JOIN book ON book.id = tag.book;
--> 0
--plan Index join
INSERT INTO tag SELECT 1 + n % 3000 FROM generate_series(1, 20000) AS g (n);
SELECT count(pages) FROM tag JOIN book ON book.id = tag.book;
--> 20000
--plan Hash join

-- A correlated subquery without an index hashes its table once, also when that spills.
--reopen workMemory=16KB
SELECT sum((SELECT count(*) FROM tag same WHERE same.book = tag.book)) FROM tag;
--> 134000
--plan Hash look-up
