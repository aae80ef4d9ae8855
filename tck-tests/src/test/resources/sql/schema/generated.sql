-- Generated columns.
CREATE TABLE box (w INT, h INT, area BIGINT GENERATED ALWAYS AS (box.w * h) STORED CHECK (area < 100), label TEXT);
INSERT INTO box (w, h) VALUES (2, 3), (4, NULL);
INSERT INTO box (w, h) VALUES (20, 30);
--error 23514
INSERT INTO box (w, h, area) VALUES (1, 1, 1);
--error 428C9
ALTER TABLE box ADD around INT GENERATED ALWAYS AS (2 * (w + h)) STORED UNIQUE;
ALTER TABLE box RENAME w TO width;
ALTER TABLE box RENAME TO crate;
UPDATE crate SET h = 5 WHERE width = 4;
SELECT width, area, around FROM crate ORDER BY width;
--> 2, 6, 10
--> 4, 20, 18
SELECT generation_expression FROM information_schema.columns WHERE table_name = 'crate' AND is_generated = 'ALWAYS';
--> 'width * h'
--> '2 * (width + h)'
CHECK DATABASE;

ALTER TABLE crate ADD twice INT GENERATED ALWAYS AS (area * 2) STORED;
--error 42P17 generated column "area"
ALTER TABLE crate ADD twice INT GENERATED ALWAYS AS (twice * 2) STORED;
--error 42P17
ALTER TABLE crate ADD made TIMESTAMPTZ GENERATED ALWAYS AS (now()) STORED;
--error 42P17
ALTER TABLE crate ADD day DATE GENERATED ALWAYS AS (width) STORED;
--error 42804
ALTER TABLE crate ADD other INT DEFAULT 1 GENERATED ALWAYS AS (width) STORED;
--error 42601
CREATE TABLE forward (a INT GENERATED ALWAYS AS (b) STORED, b INT GENERATED ALWAYS AS (1) STORED);
--error 42P17
ALTER TABLE crate ALTER area SET DEFAULT 1;
--error 42601
ALTER TABLE crate ALTER h TYPE BIGINT;
--error 0A001 "area"
ALTER TABLE crate ALTER area TYPE DECIMAL(5,1);
SELECT sum(area) FROM crate;
--> 26.0

ALTER TABLE crate DROP h;
--error 2BP01 "area"
ALTER TABLE crate ALTER around DROP EXPRESSION;
ALTER TABLE crate ALTER around DROP EXPRESSION;
--error 55000
ALTER TABLE crate ALTER around DROP EXPRESSION IF EXISTS;
ALTER TABLE crate DROP h CASCADE;
UPDATE crate SET around = 0 WHERE width = 2;
SELECT * FROM crate ORDER BY width;
--> 2, NULL, 0
--> 4, NULL, 18
CHECK DATABASE;
