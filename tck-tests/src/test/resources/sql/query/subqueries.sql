-- Subqueries in every clause, reading the queries around them.
CREATE TABLE shop (id INTEGER PRIMARY KEY, town VARCHAR(10), opened DATE);
CREATE TABLE sale (no INTEGER PRIMARY KEY, id INTEGER, item TEXT, amount INTEGER);
INSERT INTO shop VALUES (1, 'Oslo', '2020-01-10'), (2, 'Oslo', '2020-01-12'), (3, 'Bern',
  '2021-05-01'), (4, NULL, NULL);
INSERT INTO sale VALUES (10, 1, 'tea', 5), (11, 1, 'jam', 7), (12, 2, 'tea', 5), (13, 2, 'tea',
  NULL), (14, 9, 'oil', 20), (15, NULL, NULL, 1);

SELECT id, (SELECT sum(amount) FROM sale WHERE sale.id = shop.id) FROM shop ORDER BY id;
--columns id, sum
--> 1, 12
--> 2, 5
--> 3, NULL
--> 4, NULL
SELECT id FROM shop ORDER BY (SELECT count(*) FROM sale WHERE sale.id = shop.id) DESC, id DESC;
--> 2
--> 1
--> 4
--> 3
SELECT a.id, b.id FROM shop a LEFT JOIN shop b ON b.id > a.id AND EXISTS (SELECT 1
  FROM sale x JOIN sale y USING (item) WHERE x.id = a.id AND y.id = b.id) ORDER BY 1;
--> 1, 2
--> 2, NULL
--> 3, NULL
--> 4, NULL
SELECT a.id, b.id FROM shop a FULL JOIN shop b ON a.id = b.id AND a.id IN (SELECT id
  FROM sale) ORDER BY 1, 2;
--> 1, 1
--> 2, 2
--> 3, NULL
--> 4, NULL
--> NULL, 3
--> NULL, 4
SELECT s.id, l.no FROM shop s RIGHT JOIN sale l ON s.id = (SELECT min(id)
  FROM shop WHERE id >= l.id) ORDER BY 2;
--> 1, 10
--> 1, 11
--> 2, 12
--> 2, 13
--> NULL, 14
--> NULL, 15
SELECT sum((SELECT count(*) FROM sale WHERE sale.id = shop.id)) FROM shop;
--> 4
SELECT id, sum(id) OVER (PARTITION BY (SELECT count(*) FROM sale WHERE sale.id = shop.id))
  FROM shop ORDER BY 1;
--> 1, 3
--> 2, 3
--> 3, 7
--> 4, 7
SELECT id FROM shop ORDER BY id LIMIT (SELECT count(*) FROM sale WHERE id = 1);
--> 1
--> 2
SELECT id, (SELECT no FROM sale ORDER BY no LIMIT 1 OFFSET shop.id) FROM shop ORDER BY 1;
--> 1, 11
--> 2, 12
--> 3, 13
--> 4, 14
VALUES ((SELECT max(id) FROM shop), EXISTS (TABLE sale));
--> 4, true
SELECT id FROM shop WHERE NOT EXISTS (SELECT FROM sale WHERE sale.id = shop.id) ORDER BY 1;
--> 3
--> 4

-- The innermost name wins, and a name that is not there is looked for further out.
SELECT (SELECT id + length(town) FROM sale t WHERE no = 14) FROM shop t WHERE id = 1;
--> 13
SELECT id, (SELECT (SELECT (SELECT shop.id + sale.no)) FROM sale WHERE no = 10)
  FROM shop ORDER BY 1;
--> 1, 11
--> 2, 12
--> 3, 13
--> 4, 14
SELECT id, (SELECT n FROM (SELECT shop.id * 2 AS n) d) FROM shop ORDER BY 1;
--> 1, 2
--> 2, 4
--> 3, 6
--> 4, 8
SELECT id, (WITH c AS (SELECT shop.id AS n) SELECT a.n + b.n FROM c a, c b) FROM shop ORDER BY 1;
--> 1, 2
--> 2, 4
--> 3, 6
--> 4, 8
SELECT id, (SELECT count(*) FROM (SELECT id FROM sale INTERSECT SELECT shop.id) d)
  FROM shop ORDER BY 1;
--> 1, 1
--> 2, 1
--> 3, 0
--> 4, 0
SELECT (SELECT t.town FROM sale t) FROM shop t;
--error 42703 column "t.town" does not exist

-- Over groups, a subquery can read keys and aggregates, and nothing else.
SELECT town, (SELECT count(*) FROM shop o WHERE o.town = shop.town)
  FROM shop GROUP BY town ORDER BY 1;
--> 'Bern', 1
--> 'Oslo', 2
--> NULL, 0
SELECT town, (SELECT town || '!') FROM shop WHERE id < 4 GROUP BY ROLLUP (town) ORDER BY 1;
--> 'Bern', 'Bern!'
--> 'Oslo', 'Oslo!'
--> NULL, NULL
SELECT town FROM shop GROUP BY town HAVING EXISTS (SELECT 1 FROM sale WHERE sale.id = max(shop.id));
--> 'Oslo'
SELECT (SELECT max(shop.id)) FROM shop;
--> 4
SELECT (SELECT max((SELECT shop.id))) FROM shop;
--> 4
SELECT town, (SELECT (SELECT sum(s.id)) + (SELECT min(l.no + s.id)) FROM sale l WHERE no = 10)
  FROM shop s GROUP BY town, id ORDER BY 1, 2;
--> 'Bern', 16
--> 'Oslo', 12
--> 'Oslo', 14
--> NULL, 18
SELECT (SELECT max(shop.id + sale.no) FROM sale) FROM shop ORDER BY 1;
--> 16
--> 17
--> 18
--> 19
SELECT (SELECT count(*) FROM sale WHERE sale.id = shop.id) AS n, count(*)
  FROM shop GROUP BY n ORDER BY 1;
--> 0, 2
--> 2, 2
SELECT (SELECT count(*) FROM sale WHERE sale.id = shop.id) FROM shop GROUP BY (SELECT count(*)
  FROM sale WHERE sale.id = shop.id) ORDER BY 1;
--> 0
--> 2
SELECT (SELECT shop.id) FROM shop GROUP BY town;
--error 42803 column "shop.id" must appear in GROUP BY or be used in an aggregate function
SELECT id FROM shop WHERE id = (SELECT max(shop.id));
--error 42803 aggregate functions are not allowed in WHERE

-- IN, ANY and ALL have three values.
SELECT id, id IN (SELECT id FROM sale), id NOT IN (SELECT id FROM sale WHERE id IS NOT NULL)
  FROM shop ORDER BY 1;
--> 1, true, false
--> 2, true, false
--> 3, NULL, true
--> 4, NULL, true
SELECT id, id < ALL (SELECT id FROM sale WHERE no > 13), id <> ALL (SELECT id
  FROM sale), id >= SOME (SELECT id + 1 FROM sale), id = ALL (SELECT id FROM sale WHERE no < 0)
  FROM shop ORDER BY 1;
--> 1, NULL, false, NULL, true
--> 2, NULL, false, true, true
--> 3, NULL, NULL, true, true
--> 4, NULL, NULL, true, true
SELECT NULL IN (SELECT 1 WHERE FALSE), NULL NOT IN (SELECT 1), 1 IN ((SELECT 1), 2),
  1 IN ((SELECT 2) UNION (SELECT 1)), 3 IN (VALUES (3));
--> false, NULL, true, true, true
SELECT (SELECT 2) IN (SELECT id FROM sale), ((SELECT 1) + 1) * 2;
--> true, 4
SELECT id FROM shop WHERE opened IN (SELECT DATE '2020-01-10') OR town = ANY (SELECT 'Bern')
  ORDER BY 1;
--> 1
--> 3
SELECT (SELECT id FROM shop);
--error 21000 more than one row returned by a subquery used as an expression
SELECT (SELECT id, town FROM shop);
--error 42601 the subquery has 2 columns, but must have 1
SELECT 1 IN (SELECT id, town FROM shop);
--error 42601 the subquery has 2 columns, but must have 1
SELECT 1 IN (SELECT town FROM shop);
--error 42883 operator does not exist: INTEGER = VARCHAR(10); check the arguments, or add a CAST

-- Rows compare from left to right.
SELECT (1, 2) = (1, 2), (1, NULL) = (1, 2), (1, NULL) = (2, 2), (1, NULL) <> (2, 2), ROW(1,
  2) < ROW(1, 3), (1, NULL) < (2, 0), (1, NULL) <= (1, 0), (NULL, 1) > (1, 2), (1, 2, 3) >= (1, 2,
  3);
--> true, NULL, false, true, true, true, NULL, NULL, true
SELECT (1, NULL) IS NULL, (NULL, NULL) IS NULL, (1, NULL) IS NOT NULL, (1, NULL) IS DISTINCT
  FROM (1, NULL), (1, 2) IS NOT DISTINCT FROM (1, 2), (1, 5) BETWEEN (1, 2) AND (2, 0);
--> false, true, false, false, true, true
SELECT no FROM sale WHERE (id, item) IN ((1, 'jam'), (2, 'tea')) ORDER BY 1;
--> 11
--> 12
--> 13
SELECT no FROM sale WHERE (id, item) NOT IN ((1, 'jam'), (2, 'tea')) ORDER BY 1;
--> 10
--> 14
SELECT no, (id, amount) IN (SELECT id, 5 FROM shop), (id, amount) > ALL (SELECT id, 5
  FROM shop WHERE id < 2) FROM sale ORDER BY 1;
--> 10, true, false
--> 11, false, true
--> 12, true, true
--> 13, NULL, true
--> 14, false, true
--> 15, false, NULL
SELECT no FROM sale WHERE (id, amount) = (SELECT 1, 7);
--> 11
SELECT (1, 2) = (SELECT 1, 2 WHERE FALSE);
--> NULL
SELECT no FROM sale WHERE (id, item) IN ((?, ?), (?, ?));
--bind 1, 'jam', 9, 'oil'
--> 11
--> 14
SELECT (1, 2) = (1, 2, 3);
--error 42601 a row of 2 values cannot be compared with one of 3
SELECT (1, 2) = (SELECT id, id FROM shop);
--error 21000 more than one row returned by a subquery used as an expression

-- Subqueries that differ only in DISTINCT ON or WINDOW are different expressions.
CREATE TABLE pair (a INTEGER, b INTEGER);
INSERT INTO pair VALUES (1, 1), (1, 2), (1, 3);
SELECT max((SELECT count(*) FROM (SELECT DISTINCT ON (a) a, b FROM pair) d)),
  max((SELECT count(*) FROM (SELECT DISTINCT ON (b) a, b FROM pair) d));
--> 1, 3
SELECT max((SELECT count(*) OVER w FROM pair WINDOW w AS (PARTITION BY a) LIMIT 1)),
  max((SELECT count(*) OVER w FROM pair WINDOW w AS (PARTITION BY b) LIMIT 1));
--> 3, 1
SELECT (SELECT DISTINCT ON (a) a FROM pair WHERE b = p.b), count(*) FROM pair p
GROUP BY (SELECT DISTINCT ON (a) a FROM pair WHERE b = p.b);
--> 1, 3
