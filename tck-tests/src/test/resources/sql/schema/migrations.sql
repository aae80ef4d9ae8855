CREATE TABLE part (
  id SERIAL PRIMARY KEY,
  code TEXT COLLATE "C" NOT NULL DEFAULT 'none' CHECK (code <> ''),
  size INTEGER GENERATED ALWAYS AS (length(code)) STORED,
  notes JSONB);
CREATE UNIQUE INDEX public.part_code ON part (lower(code));
CREATE INDEX other.part_size ON public.part (size);
--error 42P16
SELECT data_type, udt_name FROM information_schema.columns
WHERE table_name = 'part' AND column_name IN ('id', 'notes') ORDER BY ordinal_position;
--> 'integer', 'int4'
--> 'jsonb', 'jsonb'

CREATE TABLE bare (extra INTEGER, LIKE part);
INSERT INTO bare (id, code) VALUES (1, ''), (1, '') RETURNING extra, size;
--> NULL, NULL
--> NULL, NULL
INSERT INTO bare (id) VALUES (2);
--error 23502
CREATE TEMPORARY TABLE twin (LIKE part INCLUDING ALL);
INSERT INTO twin DEFAULT VALUES RETURNING id, code, size;
--> 1, 'none', 4
INSERT INTO twin (code) VALUES ('NONE');
--error 23505
INSERT INTO twin (id, code) VALUES (1, 'x');
--error 23505 twin_pkey
INSERT INTO twin (code) VALUES ('');
--error 23514
CREATE TABLE loose (LIKE part INCLUDING ALL EXCLUDING INDEXES);
INSERT INTO loose (id) VALUES (1), (1);
--count 2

ALTER TABLE part VALIDATE CONSTRAINT part_code_check;
ALTER TABLE part VALIDATE CONSTRAINT nothing;
--error 42704

-- A serial column is widened, gives up its default, and gets it back.
ALTER TABLE part ALTER id TYPE BIGINT;
ALTER SEQUENCE part_id_seq AS BIGINT;
SELECT setval(pg_get_serial_sequence('part', 'id'), 40), pg_get_serial_sequence('part', 'code');
--> 40, NULL
ALTER TABLE part ALTER id DROP DEFAULT;
INSERT INTO part (code) VALUES ('a');
--error 23502
SELECT pg_get_serial_sequence('public.part', 'id');
--> 'public.part_id_seq'
ALTER TABLE part ALTER id SET DEFAULT nextval('part_id_seq');
INSERT INTO part (code) VALUES ('a') RETURNING id;
--> 41
DROP TABLE part;
SELECT nextval('part_id_seq');
--error 42P01
