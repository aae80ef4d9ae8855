-- Names, labels and the errors that name them.
CREATE TABLE "user" (id INTEGER PRIMARY KEY, "user" TEXT, key TEXT, value INTEGER, year INTEGER,
  count INTEGER, date DATE, "Full Name" TEXT, "order" INTEGER);
INSERT INTO "user" VALUES (1, 'ann', 'k', 2, 2024, 3, '2024-05-06', 'Ann Lee', 4);

SELECT user, key, value, year + count, date, u.order, "FULL name" FROM user u WHERE user = 'ann';
--columns user, key, value, ?column?, date, order, Full Name
--> 'ann', 'k', 2, 2027, 2024-05-06, 4, 'Ann Lee'
SELECT count(count), extract(year FROM date) + year FROM "user" GROUP BY date, year;
--> 1, 4048
SELECT start, end, desc, values, interval - 1, position, rank
  FROM (VALUES (1, 2, 3, 4, 5, 6, 7)) t (start, end, desc, values, interval, position, rank)
  ORDER BY desc DESC;
--> 1, 2, 3, 4, 4, 6, 7
SELECT public."user".id, "user".key FROM public."user";
--> 1, 'k'
SELECT 1 AS "a""b", 2 AS Select, 3 größe, 4 AS 値;
--columns a"b, Select, größe, 値
--> 1, 2, 3, 4
SELECT ID, value + 1, COUNT(*), CAST(value AS TEXT), 1::bigint, CASE WHEN TRUE THEN 1 END,
  (SELECT max(id) FROM "user"), EXISTS (SELECT 1), trim(key), coalesce(key, ''),
  DATE '2024-01-01' FROM "user" GROUP BY id;
--columns id, ?column?, count, value, int8, case, max, exists, btrim, coalesce, date
--> 1, 3, 1, '2', 1, 1, 1, true, 'k', 'k', 2024-01-01
SELECT * FROM (SELECT a.id, b.id FROM "user" a, "user" b) d;
--columns id, id
--> 1, 1

SELECT id FROM (SELECT a.id, b.id FROM "user" a, "user" b) d;
--error 42702 column "id" is ambiguous
SELECT id FROM "user" a, "user" b;
--error 42702 column "id" is ambiguous
SELECT missing FROM "user";
--error 42703 column "missing" does not exist
SELECT u.missing FROM "user" u;
--error 42703 column "u.missing" does not exist
SELECT "user".id FROM "user" u;
--error 42P01 table "user" is not in the FROM clause, or cannot be seen from there
SELECT x.* FROM "user";
--error 42P01 table "x" is not in the FROM clause, or cannot be seen from there
SELECT * FROM missing;
--error 42P01 table "missing" does not exist
SELECT * FROM nowhere."user";
--error 42P01 table "nowhere.user" does not exist
SELECT missing(1, 'a');
--error 42883 function missing(INTEGER, UNKNOWN) does not exist
SELECT missing(*);
--error 42883 function missing() does not exist
SELECT * FROM "user", "user";
--error 42712 the name "user" is given to two tables in a FROM clause; use an alias
SELECT *;
--error 42601 SELECT * needs a FROM clause
SELECT id FROM "user" WHERE id;
--error 42804 WHERE needs a value of type BOOLEAN, not INTEGER
SELECT order FROM "user";
--error 42601 syntax error at line 1, column 8: unexpected "order"; ORDER is a reserved word: write "order" to use it as a name
SELECT id, group FROM "user";
--error 42601 syntax error at line 1, column 12: unexpected "group"; GROUP is a reserved word: write "group" to use it as a name
SELECT id FROM "user" WHERE;
--error 42601 syntax error at line 1, column 28: unexpected end of statement
SELECT (1, 2);
--error 0A001 a row such as (a, b) can be compared, but is not a value
