-- For pages of 512 or 1024 bytes: a tree of three levels or more, the three forms of a cell, and
-- spills of rows, of keys in leaves and of keys in branches.

-- [write]
CREATE TABLE deep (name TEXT PRIMARY KEY, n INTEGER NOT NULL);
CREATE INDEX deep_n ON deep (n DESC);
INSERT INTO deep SELECT repeat('k', 90) || lpad(n::TEXT, 3, '0'), n FROM generate_series(1, 160) g (n);
DELETE FROM deep WHERE n BETWEEN 61 AND 80;
CREATE TABLE long_key (name TEXT PRIMARY KEY, n INTEGER);
INSERT INTO long_key SELECT repeat('x', n), n FROM (VALUES (252), (253), (300), (1100), (1101), (1102), (1103), (1104), (1105), (1106), (8000)) v (n);
CREATE TABLE wide (id INTEGER PRIMARY KEY, c1 TEXT, c2 TEXT, c3 TEXT, c4 TEXT, c5 TEXT, c6 TEXT, c7 TEXT, c8 TEXT, c9 TEXT, c10 TEXT, c11 TEXT, c12 TEXT, c13 TEXT, c14 TEXT);
INSERT INTO wide VALUES (1, repeat('a', 90), repeat('b', 90), repeat('c', 90), repeat('d', 90), repeat('e', 90), repeat('f', 90), repeat('g', 90), repeat('h', 90), repeat('i', 90), repeat('j', 90), repeat('k', 90), repeat('l', 90), repeat('m', 90), repeat('n', 90));

-- [read]
SELECT count(*), sum(n), count(*) FILTER (WHERE name = repeat('k', 90) || lpad(n::TEXT, 3, '0')) FROM deep;
--> 140, 11470, 140
SELECT n FROM deep WHERE name = repeat('k', 90) || '123';
--> 123
--plan Key look-up on deep
SELECT right(name, 4) FROM deep WHERE n BETWEEN 60 AND 81 ORDER BY n DESC;
--> 'k081'
--> 'k060'
--plan deep_n
SELECT string_agg(n::TEXT, ' ' ORDER BY name) FROM long_key WHERE name = repeat('x', n);
--> '252 253 300 1100 1101 1102 1103 1104 1105 1106 8000'
SELECT n FROM long_key WHERE name IN (repeat('x', 253), repeat('x', 1104), repeat('x', 7999), repeat('x', 8000)) ORDER BY name;
--> 253
--> 1104
--> 8000
--plan Key look-up on long_key
SELECT id, scdb_tier(c14), md5(c1 || c2 || c3 || c4 || c5 || c6 || c7 || c8 || c9 || c10 || c11 || c12 || c13 || c14) FROM wide;
--> 1, 'inline', 'efd22c43319e027930a97ca5bb9740b1'

-- [change]
INSERT INTO long_key VALUES (repeat('x', 8000), 0);
--error 23505
DELETE FROM long_key WHERE n BETWEEN 1101 AND 1105;
--count 5
INSERT INTO deep SELECT repeat('k', 90) || lpad(n::TEXT, 3, '0'), n FROM generate_series(61, 80) g (n);
UPDATE wide SET c1 = 'changed';

-- [reread]
SELECT (SELECT sum(n) FROM deep), (SELECT sum(length(name)) FROM long_key), c1, c14 = repeat('n', 90) FROM wide;
--> 12880, 11011, 'changed', true
