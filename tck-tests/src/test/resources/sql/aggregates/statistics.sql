-- Variance, correlation and percentiles. The answers are PostgreSQL's.
CREATE TABLE t (g INTEGER, i INTEGER, d DECIMAL(8,3), x DOUBLE PRECISION, y DOUBLE PRECISION, s TEXT);
INSERT INTO t VALUES (1, 1, 1.5, 1, 2.5, 'pear'), (1, 2, 2.25, 2, 4, 'fig'), (1, 4, 10.125, 3, 6.5, 'pear'),
  (1, 9, NULL, 4, NULL, 'fig'), (1, NULL, 0, NULL, 1, NULL), (2, 7, 7, 7, 7, 'one'), (3, 5, 1, 2, 1, 'a'),
  (3, 5, 1, 2, 3, 'b'), (4, NULL, NULL, NULL, NULL, NULL);

SELECT g, var_pop(i), var_samp(i), stddev_pop(i), stddev_samp(i) FROM t GROUP BY g ORDER BY g;
--> 1, 9.5000000000000000, 12.6666666666666667, 3.0822070014844882, 3.5590260840104371
--> 2, 0, NULL, 0, NULL
--> 3, 0, 0, 0, 0
--> 4, NULL, NULL, NULL, NULL
SELECT variance(d), stddev(d), stddev(DISTINCT d), var_pop(i * 1000000000000) FROM t;
--> 14.3459821428571429, 3.7876090271907874, 4.0018875754656910, 6489795918367346938775510
SELECT g, var_pop(x), var_samp(x), stddev_pop(x), stddev_samp(x) FROM t GROUP BY g ORDER BY g;
--> 1, 1.25, 1.6666666666666667, 1.118033988749895, 1.2909944487358056
--> 2, 0, NULL, 0, NULL
--> 3, 0, 0, 0, 0
--> 4, NULL, NULL, NULL, NULL
SELECT g, covar_pop(y, x), covar_samp(y, x), corr(y, x), corr(i, d) FROM t GROUP BY g ORDER BY g;
--> 1, 1.3333333333333333, 2, 0.989743318610787, 0.9676870901733265
--> 2, 0, NULL, NULL, NULL
--> 3, 0, 0, NULL, NULL
--> 4, NULL, NULL, NULL, NULL

-- A large mean does not swallow a small spread.
SELECT var_samp(x + 1e12) FROM t WHERE g = 1;
--> 1.6666666666666667
SELECT var_pop(x), var_samp(x) FROM (VALUES ('Infinity'::float8)) v (x);
--> NaN, NULL
SELECT var_pop(x) FROM (VALUES (1e200::float8), (-1e200)) v (x);
--error 22003

SELECT g, percentile_cont(0.5) WITHIN GROUP (ORDER BY i), percentile_disc(0.5) WITHIN GROUP (ORDER BY i),
  percentile_disc(0.5) WITHIN GROUP (ORDER BY i DESC), mode() WITHIN GROUP (ORDER BY s),
  mode() WITHIN GROUP (ORDER BY s DESC)
FROM t GROUP BY g ORDER BY g;
--> 1, 3, 2, 4, 'fig', 'pear'
--> 2, 7, 7, 7, 'one', 'one'
--> 3, 5, 5, 5, 'a', 'b'
--> 4, NULL, NULL, NULL, NULL, NULL
SELECT percentile_cont(0) WITHIN GROUP (ORDER BY d), percentile_cont(1) WITHIN GROUP (ORDER BY d),
  percentile_cont(0.3) WITHIN GROUP (ORDER BY x DESC), percentile_disc(0) WITHIN GROUP (ORDER BY s),
  percentile_disc(1) WITHIN GROUP (ORDER BY d), percentile_disc(NULL::float8) WITHIN GROUP (ORDER BY d)
FROM t;
--> 0, 10.125, 3.2, 'a', 10.125, NULL
SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY i * INTERVAL '1 hour') FILTER (WHERE g = 1) FROM t;
--> 03:00:00
SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY i), mode() WITHIN GROUP (ORDER BY i) FROM t WHERE g > 9;
--> NULL, NULL
SELECT percentile_cont(1.5) WITHIN GROUP (ORDER BY i) FROM t;
--error 22003 not between 0 and 1
SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY s) FROM t;
--error 42883
SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY i) OVER () FROM t;
--error 0A001
