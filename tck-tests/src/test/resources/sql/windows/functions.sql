-- Ranking and offset functions. Where PostgreSQL has the syntax, the answers are its own.
CREATE TABLE t (id INTEGER PRIMARY KEY, g TEXT, v INTEGER);
INSERT INTO t VALUES (1, 'a', 10), (2, 'a', NULL), (3, 'a', 10), (4, 'a', 30), (5, NULL, 5), (6, NULL, 7), (7, 'b', NULL);

SELECT id, row_number() OVER (PARTITION BY g ORDER BY v, id), rank() OVER w, dense_rank() OVER w,
  percent_rank() OVER w, cume_dist() OVER w
FROM t WINDOW w AS (PARTITION BY g ORDER BY v) ORDER BY id;
--> 1, 1, 1, 1, 0, 0.5
--> 2, 4, 4, 3, 1, 1
--> 3, 2, 1, 1, 0, 0.5
--> 4, 3, 3, 2, 0.6666666666666666, 0.75
--> 5, 1, 1, 1, 0, 0.5
--> 6, 2, 2, 2, 1, 1
--> 7, 1, 1, 1, 0, 1
SELECT ntile(3) OVER w, ntile(9) OVER w, ntile(NULL) OVER w, rank() OVER () FROM t WINDOW w AS (ORDER BY id) ORDER BY id;
--> 1, 1, NULL, 1
--> 1, 2, NULL, 1
--> 1, 3, NULL, 1
--> 2, 4, NULL, 1
--> 2, 5, NULL, 1
--> 3, 6, NULL, 1
--> 3, 7, NULL, 1
SELECT lag(v) OVER w, lead(v, 2) OVER w, lag(v, -1, -id) OVER w, lag(v, id % 3, 5000000000) OVER w, lead(g, 1, 'none') OVER w,
  lag(v, NULL, 1) OVER w
FROM t WINDOW w AS (ORDER BY id) ORDER BY id;
--> NULL, 10, NULL, 5000000000, 'a', NULL
--> 10, 30, 10, 5000000000, 'a', NULL
--> NULL, 5, 30, 10, 'a', NULL
--> 10, 7, 5, 10, NULL, NULL
--> 30, NULL, 7, 10, NULL, NULL
--> 5, NULL, NULL, 7, 'b', NULL
--> 7, NULL, -7, 7, 'none', NULL
SELECT first_value(v) OVER w, last_value(v) OVER w, nth_value(v, 3) OVER w
FROM t WINDOW w AS (PARTITION BY g ORDER BY id) ORDER BY id;
--> 10, 10, NULL
--> 10, NULL, NULL
--> 10, 10, 10
--> 10, 30, 10
--> 5, 5, NULL
--> 5, 7, NULL
--> NULL, NULL, NULL

SELECT last_value(v) IGNORE NULLS OVER w, lag(v) IGNORE NULLS OVER w, lead(v, 2, 0) IGNORE NULLS OVER w
FROM t WINDOW w AS (ORDER BY id) ORDER BY id;
--> 10, NULL, 30
--> 10, 10, 30
--> 10, 10, 5
--> 30, 10, 7
--> 5, 30, 0
--> 7, 5, 0
--> 7, 7, 0

-- Windows see the rows that are left after grouping, and a filter outside does not change them.
SELECT g, sum(sum(v)) OVER (ORDER BY g), rank() OVER (ORDER BY count(*)) FROM t GROUP BY g ORDER BY g;
--> 'a', 50, 3
--> 'b', 50, 1
--> NULL, 62, 2
SELECT * FROM (SELECT id, count(*) OVER (PARTITION BY g) AS n FROM t) s WHERE id = 2;
--> 2, 4
SELECT count(*) OVER () FROM t WHERE id > 9;

SELECT ntile(0) OVER () FROM t;
--error 22014
SELECT nth_value(v, 0) OVER () FROM t;
--error 22016
SELECT count(DISTINCT v) OVER () FROM t;
--error 0A001
