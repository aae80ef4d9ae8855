-- GROUP BY, grouping sets and the clauses of aggregates.
CREATE TABLE shop (id INTEGER PRIMARY KEY, town VARCHAR(10), opened DATE);
CREATE TABLE sale (no INTEGER PRIMARY KEY, id INTEGER, item TEXT, amount INTEGER);
INSERT INTO shop VALUES (1, 'Oslo', '2020-01-10'), (2, 'Oslo', '2020-01-12'), (3, 'Bern',
  '2021-05-01'), (4, NULL, NULL);
INSERT INTO sale VALUES (10, 1, 'tea', 5), (11, 1, 'jam', 7), (12, 2, 'tea', 5), (13, 2, 'tea',
  NULL), (14, 9, 'oil', 20), (15, NULL, NULL, 1);

SELECT upper(item) || '!', count(*) FROM sale s GROUP BY UPPER(s.item) ORDER BY 1;
--> 'JAM!', 1
--> 'OIL!', 1
--> 'TEA!', 3
--> NULL, 1
SELECT amount / 10 AS tens, count(*) FROM sale GROUP BY tens ORDER BY tens;
--> 0, 4
--> 2, 1
--> NULL, 1
SELECT item, id FROM sale GROUP BY 2, 1, item ORDER BY 1, 2;
--> 'jam', 1
--> 'oil', 9
--> 'tea', 1
--> 'tea', 2
--> NULL, NULL
SELECT item, id FROM sale WHERE no < 13 GROUP BY (item, id) ORDER BY 1, 2;
--> 'jam', 1
--> 'tea', 1
--> 'tea', 2
SELECT 1 FROM sale HAVING count(*) > 1;
--> 1
SELECT 1 FROM sale WHERE FALSE GROUP BY ();
--> 1
SELECT 'x' AS k FROM sale WHERE FALSE GROUP BY k;
SELECT 7 FROM sale ORDER BY max(amount);
--> 7
SELECT item FROM sale GROUP BY item ORDER BY sum(amount) DESC, 1;
--> 'oil'
--> 'tea'
--> 'jam'
--> NULL

-- GROUP BY prefers a column to a label of the same name, and ORDER BY the label.
SELECT -amount AS amount FROM sale WHERE amount < 10 GROUP BY amount ORDER BY amount;
--> -7
--> -5
--> -1
SELECT amount % 2 AS amount, count(*) FROM sale GROUP BY amount ORDER BY 1, 2;
--> 0, 1
--> 1, 1
--> 1, 1
--> 1, 2
--> NULL, 1

-- A primary key determines the other columns of its table.
SELECT s.*, count(l.no) FROM shop s LEFT JOIN sale l USING (id) GROUP BY s.id ORDER BY s.id;
--> 1, 'Oslo', 2020-01-10, 2
--> 2, 'Oslo', 2020-01-12, 2
--> 3, 'Bern', 2021-05-01, 0
--> 4, NULL, NULL, 0
SELECT l.item FROM shop s JOIN sale l USING (id) GROUP BY s.id;
--error 42803 column "l.item" must appear in GROUP BY or be used in an aggregate function
SELECT town FROM shop GROUP BY ROLLUP (id);
--error 42803 column "shop.town" must appear in GROUP BY or be used in an aggregate function

SELECT id, item, sum(amount), grouping(id, item)
  FROM sale WHERE id < 3 GROUP BY ROLLUP (id, item) ORDER BY 1, 2;
--> 1, 'jam', 7, 0
--> 1, 'tea', 5, 0
--> 1, NULL, 12, 1
--> 2, 'tea', 5, 0
--> 2, NULL, 5, 1
--> NULL, NULL, 17, 3
SELECT id, item, count(*), grouping(item)
  FROM sale WHERE no > 13 GROUP BY CUBE (id, item) ORDER BY grouping(id, item), 1, 2;
--> 9, 'oil', 1, 0
--> NULL, NULL, 1, 0
--> 9, NULL, 1, 1
--> NULL, NULL, 1, 1
--> NULL, 'oil', 1, 0
--> NULL, NULL, 1, 0
--> NULL, NULL, 2, 1
SELECT id, item, count(*) FROM sale WHERE id = 1
  GROUP BY id, GROUPING SETS (item, (), ()) ORDER BY 2;
--> 1, 'jam', 1
--> 1, 'tea', 1
--> 1, NULL, 2
--> 1, NULL, 2
SELECT id, count(*) FROM sale WHERE id = 1 GROUP BY DISTINCT ROLLUP (id), ROLLUP (id) ORDER BY 1;
--> 1, 2
--> NULL, 2
SELECT id, item, amount FROM sale WHERE no = 10 GROUP BY ROLLUP ((id, item), amount) ORDER BY 1, 3;
--> 1, 'tea', 5
--> 1, 'tea', NULL
--> NULL, NULL, NULL
SELECT id, sum(id) FROM sale WHERE id < 3
  GROUP BY GROUPING SETS (ROLLUP (id)) HAVING grouping(id) = 1 OR id = 2 ORDER BY 1;
--> 2, 4
--> NULL, 6
SELECT a, b FROM (SELECT id AS a, id AS b
  FROM shop WHERE id = 1) d GROUP BY GROUPING SETS (a, b) ORDER BY 1;
--> 1, NULL
--> NULL, 1
SELECT 1 AS one, count(*) + 1 FROM shop GROUP BY ROLLUP (one) ORDER BY 1;
--> 1, 5
--> NULL, 5
SELECT count(*) FROM sale WHERE FALSE GROUP BY CUBE (id);
--> 0
SELECT grouping(id) FROM sale GROUP BY item;
--error 42803 GROUPING takes from 1 to 31 expressions of the GROUP BY clause
SELECT 1 FROM sale GROUP BY CUBE (no, no, no, no, no, no, no), CUBE (id, id, id, id, id, id, id);
--error 54001 GROUP BY has more than 4096 grouping sets

SELECT count(*) FILTER (WHERE amount > 5), sum(DISTINCT amount) FILTER (WHERE id < 5),
  count(DISTINCT (id, item)), count(ALL item) FROM sale;
--> 2, 12, 5, 5
SELECT string_agg(item, '-' ORDER BY amount DESC NULLS LAST, no), string_agg(DISTINCT item, ''
  ORDER BY item DESC) FROM sale;
--> 'oil-jam-tea-tea-tea', 'teaoiljam'
SELECT string_agg(item, '' ORDER BY 100 / (no - 10)) FILTER (WHERE no > 10) FROM sale;
--> 'oilteateajam'
SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY amount + 1),
  percentile_disc(0.5) WITHIN GROUP (ORDER BY item DESC), mode() WITHIN GROUP (ORDER BY item)
  FROM sale;
--> 6, 'tea', 'tea'
SELECT listagg(item, '/') WITHIN GROUP (ORDER BY no) FROM sale;
--> 'tea/jam/tea/tea/oil'

SELECT item FROM sale GROUP BY id;
--error 42803 column "sale.item" must appear in GROUP BY or be used in an aggregate function
SELECT id, count(*) FROM sale;
--error 42803 column "sale.id" must appear in GROUP BY or be used in an aggregate function
SELECT id FROM sale GROUP BY id HAVING amount > 1;
--error 42803 column "sale.amount" must appear in GROUP BY or be used in an aggregate function
SELECT id FROM sale GROUP BY id ORDER BY amount;
--error 42803 column "sale.amount" must appear in GROUP BY or be used in an aggregate function
SELECT id FROM sale WHERE count(*) > 1;
--error 42803 aggregate functions are not allowed in WHERE
SELECT count(*) FROM sale GROUP BY 1;
--error 42803 aggregate functions are not allowed in GROUP BY
SELECT id FROM sale GROUP BY 2;
--error 42P10 GROUP BY position 2 is not in the select list
SELECT max(sum(id)) FROM sale;
--error 42803 aggregate functions are not allowed in the arguments of an aggregate function
SELECT 1 FROM sale JOIN shop ON count(*) > 1;
--error 42803 aggregate functions are not allowed in ON
SELECT sum(*) FROM sale;
--error 42809 sum is called wrongly: only count takes *, and it needs * or an argument
SELECT upper(DISTINCT item) FROM sale;
--error 42809 upper is neither an aggregate nor a window function
SELECT string_agg(DISTINCT item, '' ORDER BY no) FROM sale;
--error 42P10 with DISTINCT, the ORDER BY terms of string_agg must be among its arguments
SELECT percentile_cont(amount) WITHIN GROUP (ORDER BY no) FROM sale;
--error 42803 column "sale.amount" must appear in GROUP BY or be used in an aggregate function
SELECT mode(amount) FROM sale;
--error 42809 mode needs WITHIN GROUP with one ORDER BY term, and no DISTINCT
