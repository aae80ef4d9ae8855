-- A value of two frames and their index. The second frame starts within a character.

-- [write]
CREATE TABLE book (id INTEGER PRIMARY KEY, body CLOB);
INSERT INTO book VALUES (1, 'ab' || repeat('🚀é', 11000) || 'the end');

-- [read]
SELECT length(body), octet_length(body), md5(body) FROM book;
--> 22009, 66009, '32d79f1f9b9a91c1783406281d035c9e'
SELECT substring(body FROM 21846 FOR 4), substring(body FROM 22001) FROM book;
--> 'é🚀é🚀', '🚀éthe end'

-- [change]
UPDATE book SET id = 2;
--count 1

-- [reread]
SELECT id, md5(body) FROM book;
--> 2, '32d79f1f9b9a91c1783406281d035c9e'
