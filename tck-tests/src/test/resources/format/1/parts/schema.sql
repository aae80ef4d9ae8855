-- Every kind of catalog entry, and every field of one.

-- [write]
CREATE SCHEMA "Shop";
CREATE SCHEMA empty;
CREATE SEQUENCE shop.ticket START WITH 100 INCREMENT BY 10;
CREATE SEQUENCE shop.untouched AS SMALLINT START WITH -5 INCREMENT BY -2 MAXVALUE 0;
CREATE SEQUENCE shop.dial MINVALUE 1 MAXVALUE 3 CYCLE;
CREATE SEQUENCE shop.spent MAXVALUE 2;
SELECT nextval('shop.dial'), nextval('shop.dial'), nextval('shop.spent'), nextval('shop.spent');
--> 1, 2, 1, 2
CREATE TABLE shop.customer (
  id BIGINT GENERATED ALWAYS AS IDENTITY (START WITH 10 INCREMENT BY 5) PRIMARY KEY,
  fax TEXT,
  email VARCHAR(40) NOT NULL,
  CONSTRAINT has_at CHECK (email LIKE '%@%'));
CREATE UNIQUE INDEX by_email ON shop.customer (lower(email));
INSERT INTO shop.customer (fax, email) VALUES ('1', 'Ann@example.com'), ('2', 'ÉⰯ@example.com');
ALTER TABLE shop.customer DROP fax, ADD grade SMALLINT DEFAULT 3 NOT NULL, ADD note TEXT;
ALTER TABLE shop.customer ALTER grade SET DEFAULT 1, ALTER grade TYPE BIGINT;
INSERT INTO shop.customer (email, note) VALUES ('cy@example.com', 'new'), ('dee@example.com', NULL);
CREATE TABLE shop.purchase (
  line SERIAL,
  region CHAR(2),
  ticket BIGINT DEFAULT nextval('shop.ticket'),
  buyer BIGINT REFERENCES shop.customer ON DELETE CASCADE,
  payer BIGINT DEFAULT 10 REFERENCES shop.customer ON DELETE SET DEFAULT,
  friend BIGINT REFERENCES shop.customer ON DELETE SET NULL,
  count INTEGER DEFAULT 1 + 1,
  price DECIMAL(8,2),
  total DECIMAL(10,2) GENERATED ALWAYS AS (count * price) STORED,
  PRIMARY KEY (region, line),
  CONSTRAINT one_ticket UNIQUE (ticket, friend));
CREATE INDEX by_price ON shop.purchase (buyer, price DESC);
INSERT INTO shop.purchase (region, buyer, payer, friend, price) VALUES ('EU', 10, 20, 20, 2.50), ('US', 20, 10, NULL, 4), ('EU', 10, 15, NULL, 9.99);
ALTER TABLE shop.purchase RENAME count TO amount;
ALTER SEQUENCE shop.ticket OWNED BY shop.purchase.ticket;
CREATE TABLE parcel (region CHAR(2), line INTEGER, sender BIGINT REFERENCES shop.customer ON DELETE RESTRICT,
  CONSTRAINT of_purchase FOREIGN KEY (region, line) REFERENCES shop.purchase ON UPDATE CASCADE);
INSERT INTO parcel VALUES ('EU', 1, 25), ('EU', 1, 25);

-- The two types that no key can have.
CREATE TABLE setting (id INTEGER PRIMARY KEY, value JSON);
INSERT INTO setting VALUES (1, '{"b":1.0,  "a":["é"], "b":3}'), (2, 'null'), (3, NULL);
ALTER TABLE setting ADD late JSON DEFAULT '[1,  2]', ADD normal JSONB DEFAULT '[1,  2]';
UPDATE setting SET normal = '{"aa":1e2, "b":"\u00e9", "c":0, "c":[1.50,true]}' WHERE id = 1;

-- Names outside ASCII. The last two are one letter's cases only since Unicode 14.
CREATE SEQUENCE "İΣẞ 𐐀 ""x""";
CREATE SEQUENCE Ⱟ START WITH 1;
CREATE SEQUENCE ⱟ START WITH 2;

-- Stored SQL, with words for names that other databases reserve.
CREATE VIEW words (user, end, desc, value) AS
  SELECT user, end, desc, array + only + to + grant + both + year + key + rows + filter + over + qualify
  FROM (VALUES ('u', 'e', 'd', 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1))
    AS match (user, end, desc, array, only, to, grant, both, year, key, rows, filter, over, qualify);
SET SCHEMA 'shop';
CREATE VIEW public.spending AS
  WITH sums AS (SELECT buyer AS id, sum(total) AS spent FROM purchase GROUP BY buyer) -- a comment
  SELECT *, rank() OVER (ORDER BY spent DESC NULLS LAST) AS place FROM customer LEFT JOIN sums USING (id);
SET SCHEMA 'public';
CREATE VIEW best (who, what) AS
  SELECT upper(split_part(email, '@', 1)), CASE WHEN spent > 20 THEN 'much' ELSE spent::TEXT END
  FROM spending WHERE place <= 2 AND EXISTS (SELECT 1 FROM shop.purchase p WHERE p.buyer = id)
  UNION ALL SELECT to_char(DATE '2024-02-29' + INTERVAL '1' YEAR, 'DD Mon'), '{"a": [7]}'::JSONB #>> '{a,0}';
COMMENT ON SCHEMA shop IS 'a schema';
COMMENT ON TABLE shop.customer IS 'a table';
COMMENT ON COLUMN shop.customer.email IS 'a column';
COMMENT ON INDEX shop.by_email IS 'an index';
COMMENT ON CONSTRAINT has_at ON shop.customer IS 'a check';
COMMENT ON CONSTRAINT of_purchase ON parcel IS 'a foreign key';
COMMENT ON VIEW best IS 'a view';
COMMENT ON COLUMN best.what IS 'its column';
COMMENT ON SEQUENCE shop.ticket IS 'a séquence';

-- [read]
SELECT * FROM shop.customer;
--columns id, email, grade, note
--types BIGINT, VARCHAR, BIGINT, TEXT
--> 10, 'Ann@example.com', 3, NULL
--> 15, 'ÉⰯ@example.com', 3, NULL
--> 20, 'cy@example.com', 1, 'new'
--> 25, 'dee@example.com', 1, NULL
SELECT * FROM shop.purchase;
--columns line, region, ticket, buyer, payer, friend, amount, price, total
--> 1, 'EU', 100, 10, 20, 20, 2, 2.50, 5.00
--> 2, 'US', 110, 20, 10, NULL, 2, 4.00, 8.00
--> 3, 'EU', 120, 10, 15, NULL, 2, 9.99, 19.98
SELECT * FROM parcel;
--> 'EU', 1, 25
--> 'EU', 1, 25
SELECT id, value::TEXT, late::TEXT, pg_typeof(value) FROM setting;
--> 1, '{"b":1.0,  "a":["é"], "b":3}', '[1,  2]', 'json'
--> 2, 'null', '[1,  2]', 'json'
--> 3, NULL, '[1,  2]', 'json'
SELECT id, normal::TEXT, normal = '[1.0,2]' FROM setting WHERE id < 3;
--> 1, '{"b": "é", "c": [1.50, true], "aa": 100}', false
--> 2, '[1, 2]', true
SELECT email FROM shop.customer WHERE id = 20;
--> 'cy@example.com'
--plan Key look-up on customer
SELECT id FROM shop.customer WHERE lower(email) = 'éⰯ@example.com';
--> 15
--plan by_email
SELECT ticket FROM shop.purchase WHERE region = 'US' AND line = 2;
--> 110
--plan Key look-up on purchase
SELECT line FROM shop.purchase WHERE ticket IN (100, 120);
--> 1
--> 3
--plan one_ticket
SELECT line FROM shop.purchase WHERE buyer = 10 AND price > 3;
--> 3
--plan by_price
SELECT * FROM words;
--> 'u', 'e', 'd', 11
SELECT * FROM spending;
--columns id, email, grade, note, spent, place
--> 10, 'Ann@example.com', 3, NULL, 24.98, 1
--> 20, 'cy@example.com', 1, 'new', 8.00, 2
--> 15, 'ÉⰯ@example.com', 3, NULL, NULL, 3
--> 25, 'dee@example.com', 1, NULL, NULL, 3
SELECT * FROM best;
--> 'ANN', 'much'
--> 'CY', '8.00'
--> '28 Feb', '7'
SELECT schema_name, remarks FROM information_schema.schemata WHERE lower(schema_name) IN ('shop', 'empty');
--> 'Shop', 'a schema'
--> 'empty', NULL
SELECT table_name, remarks FROM information_schema.tables WHERE table_schema IN ('public', 'Shop') AND remarks <> ''
UNION ALL SELECT column_name, remarks FROM information_schema.columns WHERE table_schema IN ('public', 'Shop') AND remarks <> ''
UNION ALL SELECT index_name, remarks FROM information_schema.indexes WHERE remarks <> ''
UNION ALL SELECT constraint_name, remarks FROM information_schema.table_constraints WHERE remarks <> ''
UNION ALL SELECT sequence_name, remarks FROM information_schema.sequences WHERE remarks <> '';
--> 'customer', 'a table'
--> 'best', 'a view'
--> 'email', 'a column'
--> 'what', 'its column'
--> 'by_email', 'an index'
--> 'has_at', 'a check'
--> 'of_purchase', 'a foreign key'
--> 'ticket', 'a séquence'
SELECT pg_get_serial_sequence('shop.purchase', 'ticket');
--> 'Shop.ticket'

-- [change]
INSERT INTO shop.purchase (region, line, ticket) VALUES ('EU', 1, 1);
--error 23505 purchase_pkey
INSERT INTO shop.purchase (region, line, ticket, friend) VALUES ('EU', 9, 100, 20);
--error 23505 one_ticket
UPDATE shop.customer SET email = 'ANN@example.com' WHERE id = 20;
--error 23505 by_email
UPDATE shop.customer SET email = 'nobody' WHERE id = 20;
--error 23514 has_at
UPDATE shop.customer SET grade = NULL;
--error 23502
UPDATE shop.customer SET email = repeat('@', 41) WHERE id = 20;
--error 22001
INSERT INTO shop.customer (id, email) VALUES (1, 'a@b');
--error 428C9
INSERT INTO parcel VALUES ('EU', 2, NULL);
--error 23503 of_purchase
DELETE FROM shop.purchase WHERE line = 1;
--error 23503 of_purchase
DELETE FROM shop.customer WHERE id = 25;
--error 23 parcel_sender_fkey
DROP VIEW spending;
--error 2BP01 best
DROP SEQUENCE shop.ticket;
--error 2BP01
SELECT nextval('shop.spent');
--error 2200H
SELECT nextval('shop.untouched'), nextval('shop.untouched'), nextval('shop.dial'), nextval('shop.dial');
--> -5, -7, 3, 1
SELECT nextval('"iςß 𐐨 ""X"""'), nextval('Ⱟ'), nextval('ⱟ');
--> 1, 1, 2
INSERT INTO shop.customer (email) VALUES ('eve@example.com') RETURNING id, grade;
--> 30, 1
INSERT INTO shop.purchase (region, buyer, price) VALUES ('US', 30, 1.25);
DELETE FROM shop.customer WHERE id = 20;
UPDATE shop.purchase SET region = 'UK', amount = 3 WHERE line = 1;
INSERT INTO parcel VALUES ('US', 4, NULL);
ALTER TABLE shop.customer RENAME email TO address, ADD vip BOOLEAN DEFAULT FALSE;
DROP SCHEMA empty;

-- [reread]
SELECT * FROM shop.purchase;
--> 1, 'UK', 100, 10, 10, NULL, 3, 2.50, 7.50
--> 3, 'EU', 120, 10, 15, NULL, 2, 9.99, 19.98
--> 4, 'US', 130, 30, 10, NULL, 2, 1.25, 2.50
SELECT * FROM parcel;
--> 'UK', 1, 25
--> 'UK', 1, 25
--> 'US', 4, NULL
SELECT * FROM shop.customer WHERE lower(address) = 'ann@example.com';
--> 10, 'Ann@example.com', 3, NULL, false
SELECT * FROM best;
--> 'ANN', 'much'
--> 'EVE', '2.50'
--> '28 Feb', '7'
SELECT nextval('shop.ticket'), nextval('shop.dial');
--> 140, 2
