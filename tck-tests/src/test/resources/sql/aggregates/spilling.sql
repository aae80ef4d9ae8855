-- With almost no memory, everything that holds rows spills. A value that still has its tier after
-- such an operator was carried through it without being loaded.
--reopen workMemory=1KB
CREATE TABLE t (id INTEGER PRIMARY KEY, k INTEGER, body TEXT);
INSERT INTO t SELECT i, i * 37 % 200, repeat(i || ' ', CASE i WHEN 7 THEN 200000 ELSE 4000 END)
FROM generate_series(0, 199) s (i);

SELECT scdb_tier(body), count(*), bool_and(body LIKE id || ' %')
FROM (SELECT id, body FROM t ORDER BY k OFFSET 0) s GROUP BY 1 ORDER BY 1;
--> 'file', 1, true
--> 'overflow', 199, true

SELECT scdb_tier(b.body), count(*), bool_and(b.body LIKE b.id || ' %')
FROM t a FULL JOIN t b ON a.k = b.k GROUP BY 1 ORDER BY 1;
--> 'file', 1, true
--> 'overflow', 199, true

SELECT scdb_tier(previous), count(*) FROM (SELECT lag(body) OVER (ORDER BY k) AS previous FROM t) s
WHERE previous IS NOT NULL GROUP BY 1 ORDER BY 1;
--> 'file', 1
--> 'overflow', 198

SELECT scdb_tier(one), count(*) FROM (SELECT any_value(body) AS one FROM t GROUP BY k) s GROUP BY 1 ORDER BY 1;
--> 'file', 1
--> 'overflow', 199

-- As keys, large values compare by their content.
SELECT count(DISTINCT body), left(min(body), 4), left(max(body), 6) FROM (SELECT body FROM t UNION ALL SELECT body || '' FROM t) s;
--> 200, '0 0 ', '99 99 '
SELECT count(*) FROM t WHERE body IN (SELECT repeat(k || ' ', 4000) FROM t);
--> 199
