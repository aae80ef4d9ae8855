-- Text and bytes in each tier. Digests do not compress, so their frames have no codec.

-- [write]
CREATE TABLE document (id INTEGER PRIMARY KEY, body TEXT, data BLOB, after TEXT);
INSERT INTO document VALUES (1, 'short', X'00FF', 'inline');
INSERT INTO document VALUES (2, repeat('Grüße 🚀 ', 400), NULL, 'text in a chain');
INSERT INTO document VALUES (3, repeat('a line of a file' || chr(10), 600), NULL, 'text in a file');
INSERT INTO document VALUES (4, NULL, (SELECT decode(string_agg(md5(n::TEXT), '' ORDER BY n), 'hex') FROM generate_series(1, 150) g (n)), 'bytes in a chain');
INSERT INTO document VALUES (5, repeat('gone', 3000), (SELECT decode(string_agg(md5(n::TEXT), '' ORDER BY n), 'hex') FROM generate_series(1, 520) g (n)), 'bytes in a file');
UPDATE document SET body = '' WHERE id = 5;

-- [read]
SELECT id, scdb_tier(body), length(body), octet_length(body), md5(body), after FROM document WHERE body <> '' ORDER BY id;
--> 1, 'inline', 5, 5, '4f09daa9d95bcb166a302407a0e0babe', 'inline'
--> 2, 'overflow', 3200, 5200, '8e693d1b97e213f6f94057e82c48a8b9', 'text in a chain'
--> 3, 'file', 10200, 10200, '2d84560ed4c679c6acd1a16c536f9423', 'text in a file'
SELECT id, scdb_tier(data), length(data), md5(data), body, after FROM document WHERE data IS NOT NULL ORDER BY id;
--> 1, 'inline', 2, 'd07d34efac6328007ad67c7e0a985e00', 'short', 'inline'
--> 4, 'overflow', 2400, '95eb2f5e6335737536b8a3d5bdfaf11a', NULL, 'bytes in a chain'
--> 5, 'file', 8320, '46988e9621f25fdc91e25118ac00ca5b', '', 'bytes in a file'

-- [change]
UPDATE document SET after = 'kept' WHERE id IN (2, 5);
--count 2
INSERT INTO document SELECT 6, body, NULL, 'copied' FROM document WHERE id = 3;
DELETE FROM document WHERE id IN (3, 4);
--count 2
INSERT INTO document VALUES (7, repeat('new', 100000), NULL, 'new');

-- [reread]
SELECT id, md5(body), md5(data), after FROM document WHERE id > 1 ORDER BY id;
--> 2, '8e693d1b97e213f6f94057e82c48a8b9', NULL, 'kept'
--> 5, 'd41d8cd98f00b204e9800998ecf8427e', '46988e9621f25fdc91e25118ac00ca5b', 'kept'
--> 6, '2d84560ed4c679c6acd1a16c536f9423', NULL, 'copied'
--> 7, 'e16572489f55f0b7761509f1f3f88a62', NULL, 'new'
