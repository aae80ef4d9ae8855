CREATE TABLE shelf (id INTEGER PRIMARY KEY, label TEXT);
CREATE TABLE jar (shelf INTEGER, id INTEGER NOT NULL);
INSERT INTO shelf VALUES (1, 'top'), (2, NULL);
INSERT INTO jar VALUES (1, 7), (1, 7);

SELECT row_to_json(s)::TEXT, to_jsonb(s.*)::TEXT FROM shelf s WHERE id = 2;
--> '{"id":2,"label":null}', '{"id": 2, "label": null}'

-- A row that an outer join lacks is NULL, and not an object of nulls.
SELECT count(j), count(j.*), count(DISTINCT j), count(s.*), jsonb_agg(j)::TEXT
FROM shelf s LEFT JOIN jar j ON j.shelf = s.id GROUP BY s.id ORDER BY s.id;
--> 2, 2, 1, 2, '[{"id": 7, "shelf": 1}, {"id": 7, "shelf": 1}]'
--> 0, 0, 0, 1, '[null]'
SELECT count(j) FROM shelf LEFT JOIN (SELECT 1 AS one) j ON false;
--error 0A001 an outer join may lack the row

-- A column wins over a table of its name.
SELECT DISTINCT to_jsonb(shelf)::TEXT FROM shelf, jar;
--> '1'
SELECT s FROM shelf s;
--error 42703
