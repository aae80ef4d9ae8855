-- string_agg, listagg and the JSON aggregates.
CREATE TABLE t (id INTEGER PRIMARY KEY, g INTEGER, s VARCHAR(10), c CHAR(3), bytes BYTEA, d DECIMAL(4,2));
INSERT INTO t VALUES (1, 1, 'b', 'x', '\x01', 1.5), (2, 1, NULL, NULL, NULL, NULL), (3, 1, 'a"', 'yy', '\x0203', 2),
  (4, 2, '', 'z', '', 0), (5, 2, 'b', 'z', '\xff', 3), (6, 3, NULL, NULL, NULL, NULL);

SELECT g, string_agg(s, ', ' ORDER BY id), string_agg(c, '' ORDER BY id DESC) FROM t GROUP BY g ORDER BY g;
--> 1, 'b, a"', 'yyx'
--> 2, ', b', 'zz'
--> 3, NULL, NULL
SELECT string_agg(DISTINCT s, '|'), string_agg(DISTINCT s, '|' ORDER BY s DESC), string_agg(s, NULL ORDER BY id) FROM t;
--> '|a"|b', 'b|a"|', 'ba"b'
SELECT string_agg(s, id::text ORDER BY d DESC, id), string_agg(bytes, '\x00' ORDER BY id) FROM t;
--> 'b3a"1b4', \x010002030000ff
SELECT string_agg(id, ',') FROM t;
--error 42883
SELECT listagg(s, '-') WITHIN GROUP (ORDER BY id DESC), listagg(id) WITHIN GROUP (ORDER BY id) FROM t;
--> 'b--a"-b', '123456'

SELECT json_agg(s ORDER BY id)::text, json_agg(d ORDER BY id)::text, json_agg(g > 1 ORDER BY id)::text FROM t;
--> '["b", null, "a\"", "", "b", null]', '[1.50, null, 2.00, 0.00, 3.00, null]', '[false, false, false, true, true, true]'
SELECT json_agg(x)::text FROM (VALUES ('{"a": [1]}'::json)) v (x);
--> '[{"a": [1]}]'
SELECT json_object_agg(id, s ORDER BY id)::text FROM t WHERE g = 1;
--> '{ "1" : "b", "2" : null, "3" : "a\"" }'
SELECT json_agg(s) IS NULL, json_object_agg(id, s) IS NULL FROM t WHERE id > 9;
--> true, true
SELECT jsonb_agg(d ORDER BY id)::text, jsonb_object_agg(-g, id ORDER BY id)::text FROM t;
--> '[1.50, null, 2.00, 0.00, 3.00, null]', '{"-1": 3, "-2": 5, "-3": 6}'
SELECT json_object_agg(s, id) FROM t;
--error 22004 key

SELECT g, json_arrayagg(s ORDER BY id)::text, json_arrayagg(s ORDER BY id NULL ON NULL)::text
FROM t WHERE g <> 2 GROUP BY g ORDER BY g;
--> 1, '["b", "a\""]', '["b", null, "a\""]'
--> 3, '[]', '[null]'
SELECT json_objectagg(id VALUE s)::text, json_objectagg(id VALUE s ABSENT ON NULL)::text FROM t WHERE id = 2;
--> '{ "2" : null }', '{ }'
