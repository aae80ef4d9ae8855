CREATE TABLE fruit (id INTEGER PRIMARY KEY, name TEXT CHECK (name <> ALL (ARRAY['nut', 'pea'])), ripe DATE);
INSERT INTO fruit VALUES (1, 'fig', '2024-08-01'), (2, 'lime, key', NULL), (3, NULL, '2024-09-01');
INSERT INTO fruit VALUES (4, 'pea', NULL);
--error 23514

SELECT id FROM fruit WHERE id = ANY (ARRAY[3, 1, 9]) ORDER BY id;
--> 1
--> 3
SELECT id FROM fruit WHERE name = ANY ('{"lime, key", plum }') OR ripe = SOME ('{2024-09-01}') ORDER BY id;
--> 2
--> 3
SELECT id FROM fruit WHERE (name)::text = ANY ((ARRAY['fig'::character varying])::text[]);
--> 1

-- An empty array decides even for NULL, and a NULL element leaves doubt.
SELECT name = ANY ('{}'), name <> ALL ('{}'), name > ALL (ARRAY[]::TEXT[]), id = ANY ('{1,NULL}'),
  id < ALL (ARRAY[2, NULL]), id < ALL ('{4,5}')
FROM fruit WHERE id = 3;
--> false, true, true, NULL, false, true

SELECT name LIKE ANY ('{f%,z%}'), name NOT LIKE ANY ('{f%,z%}'), name NOT ILIKE ALL ('{F%,z%}'),
  name LIKE ALL (VALUES ('f%'), ('%g')), name ~~ 'f_g', name !~~* 'FIG'
FROM fruit WHERE id = 1;
--> true, true, false, true, true, false

-- The value is computed once.
CREATE SEQUENCE draws;
SELECT nextval('draws') > ALL (ARRAY[0, 0, 0]);
--> true
SELECT currval('draws');
--> 1

SELECT ARRAY[1, 2];
--error 0A001 is not a value
SELECT 1 = ANY (id) FROM fruit;
--error 0A001 an array must be written out
SELECT 1 = ANY ('{1,}');
--error 22P02
SELECT 1 = ANY ('{{1},{2}}');
--error 22P02
CREATE TABLE basket (names TEXT[]);
--error 0A001 columns of arrays
