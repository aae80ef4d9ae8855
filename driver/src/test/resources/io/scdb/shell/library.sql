-- A database with every kind of object and of value, for dump and copy.
CREATE SCHEMA archive;
CREATE SEQUENCE ticket START WITH 100 INCREMENT BY 5;

CREATE TABLE author (
  id INTEGER GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  name VARCHAR(50) NOT NULL UNIQUE,
  mentor INTEGER REFERENCES author ON DELETE SET NULL,
  active BOOLEAN DEFAULT TRUE NOT NULL
);
CREATE TABLE book (
  author_id INTEGER NOT NULL REFERENCES author ON DELETE CASCADE,
  number SMALLINT NOT NULL,
  title TEXT DEFAULT 'It''s untitled' NOT NULL,
  price DECIMAL(8,2) CONSTRAINT price_is_positive CHECK (price > 0),
  doubled DECIMAL(9,2) GENERATED ALWAYS AS (price * 2),
  ticket BIGINT DEFAULT nextval('ticket'),
  PRIMARY KEY (author_id, number)
);
CREATE INDEX book_price ON book (price DESC, title);
CREATE TABLE archive."Odd ""name""" ("select" INTEGER PRIMARY KEY, "a; b" TEXT);
CREATE TABLE kinds (
  id BIGINT PRIMARY KEY,
  exact NUMERIC, single REAL, wide DOUBLE PRECISION, code CHAR(3), body CLOB, bytes BLOB,
  day DATE, clock TIME, moment TIMESTAMP, instant TIMESTAMP WITH TIME ZONE, span INTERVAL,
  uid UUID, document JSON
);
CREATE VIEW priced AS SELECT title, price FROM book WHERE price IS NOT NULL;
CREATE VIEW cheap AS SELECT title FROM priced WHERE price < 10;
COMMENT ON TABLE book IS 'What''s in print';

INSERT INTO author (name, mentor) VALUES ('Ada', 2), ('Björn 世界 😀', NULL), ('Gone', NULL);
DELETE FROM author WHERE name = 'Gone';
INSERT INTO book (author_id, number, title, price) VALUES
  (1, 1, E'Two\r\nlines; a \\ and a ''quote''', 9.50), (1, 2, '', NULL), (2, 1, '--', 120.00);
INSERT INTO archive."Odd ""name""" VALUES (1, '''); DROP TABLE book; --');
INSERT INTO kinds VALUES
  (9223372036854775807, 12345678901234567890.123456789, 0.1, 1e300, 'ab', repeat('é\', 200000),
   X'00FF0A', '1582-10-10', '23:59:59.123456', '2024-03-31 02:30:00.5',
   '2024-10-27 00:30:00+00', '1 year 2 days 03:04:05', '123e4567-e89b-12d3-a456-426614174000',
   '{"a":[1,"b"]}'),
  (-9223372036854775808, -0.5, 'NaN', '-Infinity', NULL, '', X'', NULL, NULL, NULL, NULL, NULL,
   NULL, '1.1');
INSERT INTO kinds (id) VALUES (0);
