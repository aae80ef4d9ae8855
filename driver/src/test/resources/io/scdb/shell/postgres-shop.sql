-- A PostgreSQL database with things that scdb lacks. postgres-shop-dump.sql is its pg_dump.
CREATE SCHEMA audit;
CREATE TYPE mood AS ENUM ('glad', 'sad');
CREATE DOMAIN cents AS bigint CHECK (VALUE >= 0);
CREATE TABLE customer (
  id serial PRIMARY KEY,
  name varchar(40) NOT NULL UNIQUE,
  state varchar(10) DEFAULT 'new' NOT NULL CHECK (state IN ('new', 'old')),
  feeling mood DEFAULT 'glad',
  tags text[],
  photo bytea,
  joined timestamptz DEFAULT now(),
  balance numeric(8,2) DEFAULT -1.5
);
CREATE TABLE "Order" (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  customer_id integer REFERENCES customer DEFERRABLE INITIALLY DEFERRED,
  total cents,
  twice bigint GENERATED ALWAYS AS (total * 2) STORED,
  paid boolean DEFAULT false,
  note text CHECK (note NOT LIKE 'x%'),
  details jsonb
);
CREATE TABLE audit.entry (line text, pid integer DEFAULT pg_backend_pid());
CREATE INDEX customer_lower ON customer (lower(name));
CREATE INDEX order_unpaid ON "Order" (customer_id) WHERE NOT paid;
CREATE VIEW spending AS
  SELECT c.name, sum(o.total) AS total FROM customer c JOIN "Order" o ON o.customer_id = c.id
  GROUP BY c.name;
CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NEW; END; $$;
CREATE FUNCTION wipe() RETURNS void LANGUAGE sql BEGIN ATOMIC SELECT 1; DELETE FROM "Order"; END;
CREATE TRIGGER touched BEFORE UPDATE ON customer FOR EACH ROW EXECUTE FUNCTION touch();
COMMENT ON COLUMN customer.name IS 'As on the invoice';
GRANT SELECT ON customer TO PUBLIC;
INSERT INTO customer (name, tags, photo, joined) VALUES
  ('Zoë', '{a,b}', '\x00ff', '2024-01-02 03:04:05+00'), (E'Tab\tand\\slash', NULL, NULL, NULL);
INSERT INTO "Order" (customer_id, total, paid, note, details) VALUES
  (1, 250, true, E'two\nlines', '{"a": 1}'), (1, 50, false, '\N', NULL);
