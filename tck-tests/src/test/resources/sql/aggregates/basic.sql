-- count, sum, avg, min, max and their kin. The answers are PostgreSQL's.
CREATE TABLE t (id INTEGER PRIMARY KEY, g VARCHAR(5), i INTEGER, b BIGINT, d DECIMAL(12,2), n NUMERIC,
  r REAL, f DOUBLE PRECISION, day DATE, at TIMESTAMP, ok BOOLEAN);
INSERT INTO t VALUES
  (1, 'a', 2147483647, 9223372036854775807, 1.10, 1.5, 0.1, 0.1, '2024-02-29', '2024-01-01 10:00:00', TRUE),
  (2, 'a', 2147483647, 9223372036854775807, 2.25, 2.125, 0.2, 0.2, '1999-12-31', '2024-01-01 10:00:00.5', FALSE),
  (3, 'b', -6, -1, -0.05, 100, 1.5, -2.5, '2024-03-01', '2023-06-01 00:00:00', TRUE),
  (4, NULL, 5, 3, 2.25, 1.50, NULL, 4, NULL, NULL, NULL),
  (5, 'c', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);

SELECT count(*), count(g), count(DISTINCT g), count(DISTINCT n), count(NULL), count(1) FROM t;
--> 5, 4, 3, 3, 0, 5
SELECT sum(i), sum(b), sum(d), sum(n), sum(r), sum(f) FROM t;
--> 4294967293, 18446744073709551616, 5.55, 105.125, 1.8, 1.7999999999999998
SELECT avg(i), avg(b), avg(d), avg(n), avg(r), avg(f) FROM t;
--> 1073741823.25000000, 4611686018427387904, 1.3875000000000000, 26.2812500000000000, 0.6000000014901161, 0.44999999999999996
SELECT sum(DISTINCT i), avg(DISTINCT d), sum(d * d), sum(d * b), avg(d * b) FROM t;
--> 2147483646, 1.10000000000000000000, 11.3375, 30898296323463498960.25, 7724574080865874740.06
SELECT min(g), max(g), min(d), max(n), min(f), max(r), min(day), max(day), min(at), max(at) FROM t;
--> 'a', 'c', -0.05, 100, -2.5, 1.5, 1999-12-31, 2024-03-01, 2023-06-01 00:00:00, 2024-01-01 10:00:00.5
SELECT g, count(*), sum(b), avg(d), bool_and(ok), bool_or(ok), every(i > 0) FROM t GROUP BY g ORDER BY g;
--> 'a', 2, 18446744073709551614, 1.6750000000000000, false, true, true
--> 'b', 1, -1, -0.05000000000000000000, true, true, false
--> 'c', 1, NULL, NULL, NULL, NULL, NULL
--> NULL, 1, 3, 2.2500000000000000, NULL, NULL, true
SELECT bit_and(i), bit_or(i), bit_xor(i), bit_or(b) FROM t WHERE id > 1;
--> 0, -1, -2147483648, -1
SELECT sum(at - TIMESTAMP '2024-01-01 00:00:00'), avg(id * INTERVAL '1 month'), max(id * INTERVAL '20 hours') FROM t;
--> -214 days +20:00:00.5, 3 mons, 100:00:00
SELECT any_value(g), any_value(i) FROM t WHERE id IN (4, 5) OR id > 9;
--> 'c', 5

-- The sum of integers is an integer, and the sum of BIGINTs a decimal.
SELECT sum(i) / 2, sum(b) / 4 FROM t WHERE id IN (3, 4);
--> 0, 0.50000000000000000000

-- No rows: one result without GROUP BY, and none with it.
SELECT count(*), count(i), sum(i), avg(d), min(g), bool_and(ok), bit_or(i), stddev(f) FROM t WHERE id > 9;
--> 0, 0, NULL, NULL, NULL, NULL, NULL, NULL
SELECT g, count(*) FROM t WHERE id > 9 GROUP BY g;
SELECT count(*) FROM t HAVING count(*) > 9;

-- FILTER guards its call's arguments.
SELECT sum(12 / (id - 1)) FILTER (WHERE id > 1), count(*) FILTER (WHERE ok), count(DISTINCT d) FILTER (WHERE d > 2) FROM t;
--> 25, 2, 1

-- Equal values are one group however they are written.
SELECT count(*) FROM t GROUP BY n ORDER BY 1;
--> 1
--> 1
--> 1
--> 2
SELECT count(DISTINCT x), min(x) = 0, max(x) FROM (VALUES (0::float8), ('-0'), ('NaN'), ('NaN'), ('Infinity')) v (x);
--> 3, true, NaN
SELECT count(DISTINCT x) FROM (VALUES (INTERVAL '1 day'), (INTERVAL '24 hours'), (INTERVAL '1 month')) v (x);
--> 2
SELECT count(DISTINCT x) FROM (VALUES ('a'::char(3)), ('a  '), ('b')) v (x);
--> 2

-- Text is ordered by code point.
SELECT min(x), max(x) FROM (VALUES ('🚀'), ('ｚ'), ('a'), ('Z')) v (x);
--> 'Z', '🚀'

SELECT sum(x) FROM (VALUES (1e308::float8), (1e308)) v (x);
--error 22003
SELECT sum(x), avg(x) FROM (VALUES ('Infinity'::float8), (1)) v (x);
--> Infinity, Infinity
SELECT sum(g) FROM t;
--error 42883 sum(
SELECT avg(day) FROM t;
--error 42883
SELECT bool_and(i) FROM t;
--error 42883
SELECT sum(i, b) FROM t;
--error 42883
