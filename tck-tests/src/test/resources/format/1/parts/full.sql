-- For the largest pages: a leaf whose offsets need all of their 16 bits.

-- [write]
CREATE TABLE filled (id INTEGER PRIMARY KEY, body TEXT);
INSERT INTO filled SELECT n, repeat(chr(64 + n), 4000) FROM generate_series(1, 16) g (n);

-- [read]
SELECT string_agg(left(body, 1), '' ORDER BY id) FROM filled
WHERE body = repeat(chr(64 + id), 4000) AND scdb_tier(body) = 'inline';
--> 'ABCDEFGHIJKLMNOP'
SELECT right(body, 3) FROM filled WHERE id = 16;
--> 'PPP'
--plan Key look-up on filled

-- [change]
INSERT INTO filled SELECT id + 16, lower(body) FROM filled;
--count 16

-- [reread]
SELECT string_agg(right(body, 1), '' ORDER BY id), sum(length(body)) FROM filled;
--> 'ABCDEFGHIJKLMNOPabcdefghijklmnop', 128000
