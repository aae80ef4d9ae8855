-- ORDER BY, DISTINCT, paging and locking clauses.
CREATE TABLE shop (id INTEGER PRIMARY KEY, town VARCHAR(10), opened DATE);
CREATE TABLE sale (no INTEGER PRIMARY KEY, id INTEGER, item TEXT, amount INTEGER);
INSERT INTO shop VALUES (1, 'Oslo', '2020-01-10'), (2, 'Oslo', '2020-01-12'), (3, 'Bern',
  '2021-05-01'), (4, NULL, NULL);
INSERT INTO sale VALUES (10, 1, 'tea', 5), (11, 1, 'jam', 7), (12, 2, 'tea', 5), (13, 2, 'tea',
  NULL), (14, 9, 'oil', 20), (15, NULL, NULL, 1);

SELECT amount FROM sale ORDER BY 1 DESC NULLS LAST, no;
--> 20
--> 7
--> 5
--> 5
--> 1
--> NULL
SELECT item AS no FROM sale ORDER BY no NULLS FIRST, sale.no;
--> NULL
--> 'jam'
--> 'oil'
--> 'tea'
--> 'tea'
--> 'tea'
SELECT no FROM sale ORDER BY (item, -no);
--> 11
--> 14
--> 13
--> 12
--> 10
--> 15
SELECT no, no FROM sale WHERE no < 12 ORDER BY no DESC;
--> 11, 11
--> 10, 10
SELECT * FROM (SELECT no FROM sale ORDER BY amount DESC, no) d LIMIT 2;
--> 13
--> 14
SELECT no AS x, id AS x FROM sale ORDER BY x;
--error 42702 ORDER BY "x" is ambiguous
SELECT no FROM sale ORDER BY 0;
--error 42P10 ORDER BY position 0 is not in the select list

SELECT DISTINCT item, item, 1 FROM sale ORDER BY 1;
--> 'jam', 'jam', 1
--> 'oil', 'oil', 1
--> 'tea', 'tea', 1
--> NULL, NULL, 1
SELECT DISTINCT id + 1 FROM sale ORDER BY id + 1 DESC;
--> NULL
--> 10
--> 3
--> 2
SELECT DISTINCT item FROM sale ORDER BY no;
--error 42P10 with SELECT DISTINCT, ORDER BY terms must appear in the select list
SELECT DISTINCT ON (id) id, no FROM sale ORDER BY id, amount DESC, no;
--> 1, 11
--> 2, 13
--> 9, 14
--> NULL, 15
SELECT DISTINCT ON (1) item AS what, count(*)
  FROM sale GROUP BY item, id ORDER BY what, count(*) DESC LIMIT 3;
--> 'jam', 1
--> 'oil', 1
--> 'tea', 2
SELECT count(*) FROM (SELECT DISTINCT ON (item, id) no FROM sale) d;
--> 5
SELECT DISTINCT ON (id) no FROM sale ORDER BY no;
--error 42P10 ORDER BY must start with the expressions of DISTINCT ON

SELECT no FROM sale ORDER BY no LIMIT 1 + 1 OFFSET 1;
--> 11
--> 12
SELECT no FROM sale ORDER BY no OFFSET 4 LIMIT ALL;
--> 14
--> 15
SELECT no FROM sale ORDER BY no LIMIT NULL OFFSET 5;
--> 15
SELECT no FROM sale ORDER BY no OFFSET 1 ROW FETCH NEXT ROW ONLY;
--> 11
SELECT no FROM sale ORDER BY no OFFSET ? ROWS FETCH FIRST ? ROWS ONLY;
--bind 2, 1
--> 12
SELECT amount FROM sale ORDER BY amount FETCH FIRST 2 ROWS WITH TIES;
--> 1
--> 5
--> 5
SELECT amount FROM sale ORDER BY amount OFFSET 2 FETCH FIRST ROW WITH TIES;
--> 5
SELECT no FROM sale LIMIT 0;
(SELECT no FROM sale ORDER BY no LIMIT 3) ORDER BY no DESC LIMIT 2;
--> 12
--> 11
SELECT no FROM sale LIMIT -1;
--error 2201W LIMIT must not be negative
SELECT no FROM sale LIMIT TRUE;
--error 42804 LIMIT needs a value of type BIGINT, not BOOLEAN
SELECT no FROM sale FETCH FIRST 1 ROW WITH TIES;
--error 42601 WITH TIES needs ORDER BY

SELECT no FROM sale ORDER BY no LIMIT 1 FOR UPDATE;
--> 10
SELECT s.id FROM shop s JOIN sale l USING (id) WHERE no = 10 FOR NO KEY UPDATE OF s NOWAIT;
--> 1
SELECT no FROM (SELECT * FROM sale WHERE id = 9) d FOR SHARE SKIP LOCKED LIMIT 1;
--> 14
SELECT s.id FROM shop s LEFT JOIN sale l USING (id) WHERE s.id = 3 FOR UPDATE;
--> 3
SELECT no FROM sale WHERE no = 10 FOR READ ONLY;
--> 10
SELECT count(*) FROM sale FOR UPDATE;
--error 0A001 FOR UPDATE is not allowed with DISTINCT, grouping, window functions, WITH TIES or set operations
SELECT id FROM shop UNION SELECT 1 FOR UPDATE;
--error 0A001 FOR UPDATE is not allowed with DISTINCT, grouping, window functions, WITH TIES or set operations
SELECT no FROM sale FOR UPDATE OF shop;
--error 42P01 table "shop" of FOR UPDATE is not in the FROM clause
(SELECT no FROM sale FOR UPDATE NOWAIT) FOR UPDATE;
--error 42601 only one FOR UPDATE

-- A second ORDER BY does not change which rows the first one picks.
(SELECT DISTINCT ON (a) a, b FROM (VALUES (1, 1), (1, 2), (2, 3), (2, 4)) v (a, b) ORDER BY a, b DESC)
ORDER BY a DESC;
--> 2, 4
--> 1, 2
