-- How windows are written: names, frames, and their place among the other clauses.
CREATE TABLE shop (id INTEGER PRIMARY KEY, town VARCHAR(10), opened DATE);
CREATE TABLE sale (no INTEGER PRIMARY KEY, id INTEGER, item TEXT, amount INTEGER);
INSERT INTO shop VALUES (1, 'Oslo', '2020-01-10'), (2, 'Oslo', '2020-01-12'), (3, 'Bern',
  '2021-05-01'), (4, NULL, NULL);
INSERT INTO sale VALUES (10, 1, 'tea', 5), (11, 1, 'jam', 7), (12, 2, 'tea', 5), (13, 2, 'tea',
  NULL), (14, 9, 'oil', 20), (15, NULL, NULL, 1);

SELECT no, sum(amount) OVER (), sum(amount) OVER (ORDER BY id),
  row_number() OVER (PARTITION BY item ORDER BY no DESC) FROM sale ORDER BY no;
--> 10, 38, 12, 3
--> 11, 38, 12, 1
--> 12, 38, 17, 2
--> 13, 38, 17, 1
--> 14, 38, 37, 1
--> 15, 38, 38, 1
SELECT no, count(*) OVER w, sum(no) OVER (w ORDER BY no), lag(no) OVER v
  FROM sale WINDOW w AS (PARTITION BY item), v AS (w ORDER BY no) ORDER BY no;
--> 10, 3, 10, NULL
--> 11, 1, 11, NULL
--> 12, 3, 22, 10
--> 13, 3, 35, 12
--> 14, 1, 14, NULL
--> 15, 1, 15, NULL
SELECT no, sum(no) OVER (ORDER BY no ROWS 1 PRECEDING),
  count(*) OVER (ORDER BY amount GROUPS BETWEEN CURRENT ROW AND 1 FOLLOWING EXCLUDE TIES),
  count(*) OVER (ORDER BY amount RANGE BETWEEN 2 PRECEDING AND 1 + 1 FOLLOWING)
  FROM sale ORDER BY no;
--> 10, 10, 2, 3
--> 11, 21, 2, 3
--> 12, 23, 2, 3
--> 13, 25, 1, 1
--> 14, 27, 2, 1
--> 15, 29, 3, 1
SELECT id, count(*) OVER (ORDER BY opened RANGE '2 days' PRECEDING),
  count(*) OVER (ORDER BY opened DESC RANGE BETWEEN CURRENT ROW AND INTERVAL '1' DAY FOLLOWING)
  FROM shop ORDER BY id;
--> 1, 1, 1
--> 2, 2, 1
--> 3, 1, 1
--> 4, 1, 1
SELECT no, sum(no) OVER (ORDER BY no ROWS BETWEEN ? PRECEDING AND CURRENT ROW)
  FROM sale WHERE no < 13 ORDER BY no;
--bind 1
--> 10, 10
--> 11, 21
--> 12, 23
SELECT no, count(*) FILTER (WHERE item = 'tea') OVER (ORDER BY no) FROM sale ORDER BY no;
--> 10, 1
--> 11, 1
--> 12, 2
--> 13, 3
--> 14, 3
--> 15, 3
SELECT no, lag(amount) IGNORE NULLS OVER (ORDER BY no) FROM sale WHERE no > 11 ORDER BY no;
--> 12, NULL
--> 13, 5
--> 14, 5
--> 15, 20

-- Windows see the groups that HAVING keeps, and come before DISTINCT, ORDER BY and LIMIT.
SELECT item, sum(sum(amount)) OVER (ORDER BY item), rank() OVER (ORDER BY count(*) DESC)
  FROM sale GROUP BY item HAVING item <> 'jam' ORDER BY 1;
--> 'oil', 20, 2
--> 'tea', 30, 1
SELECT sum(count(*)) OVER () FROM sale;
--> 6
SELECT DISTINCT item, count(*) OVER (PARTITION BY item) FROM sale ORDER BY 2 DESC, 1 LIMIT 2;
--> 'tea', 3
--> 'jam', 1
SELECT no FROM sale ORDER BY row_number() OVER (ORDER BY no DESC) LIMIT 2;
--> 15
--> 14
SELECT * FROM (SELECT no, row_number() OVER (ORDER BY no) AS place FROM sale) d WHERE no = 12;
--> 12, 3
SELECT no, (SELECT count(*) OVER (PARTITION BY sale.no) FROM shop LIMIT 1) FROM sale WHERE no = 10;
--> 10, 4

SELECT rank() FROM sale;
--error 42809 rank is a window function, and needs OVER
SELECT upper(item) OVER () FROM sale;
--error 42809 upper is neither an aggregate nor a window function
SELECT no FROM sale WHERE rank() OVER () = 1;
--error 42P20 window functions are not allowed in WHERE
SELECT no FROM sale GROUP BY no HAVING rank() OVER () = 1;
--error 42P20 window functions are not allowed in HAVING
SELECT sum(rank() OVER ()) OVER () FROM sale;
--error 42P20 window functions are not allowed in a window function
SELECT rank() OVER (ORDER BY amount) FROM sale GROUP BY item;
--error 42803 column "sale.amount" must appear in GROUP BY or be used in an aggregate function
SELECT rank() OVER nowhere FROM sale;
--error 42704 window "nowhere" does not exist
SELECT rank() OVER (w ORDER BY no) FROM sale WINDOW w AS (ORDER BY id);
--error 42P20 a window cannot replace a clause of the window that it builds on
SELECT sum(no) OVER (ROWS BETWEEN 1 FOLLOWING AND CURRENT ROW) FROM sale;
--error 42P20 a frame cannot start at FOLLOWING and end at CURRENT ROW
SELECT sum(no) OVER (RANGE 1 PRECEDING) FROM sale;
--error 42P20 RANGE with an offset needs exactly one ORDER BY term
SELECT sum(no) OVER (GROUPS 1 PRECEDING) FROM sale;
--error 42P20 a frame of GROUPS needs ORDER BY
SELECT sum(no) OVER (ORDER BY item RANGE 1 PRECEDING) FROM sale;
--error 0A001 RANGE over TEXT cannot have an offset of type INTEGER
