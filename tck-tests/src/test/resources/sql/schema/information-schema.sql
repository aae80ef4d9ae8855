-- information_schema and COMMENT ON.
CREATE TABLE owner (a INT, b VARCHAR(8), CONSTRAINT owner_key PRIMARY KEY (b, a));
CREATE TABLE pet (id BIGINT GENERATED ALWAYS AS IDENTITY (START 5) PRIMARY KEY, gone INT, weight DECIMAL(5,2) DEFAULT 1.5 NOT NULL,
  born TIMESTAMP(3), x INT, y TEXT, CONSTRAINT heavy CHECK (weight > x),
  CONSTRAINT owned FOREIGN KEY (x, y) REFERENCES owner (a, b) ON DELETE SET NULL);
ALTER TABLE pet DROP gone;
CREATE INDEX by_y ON pet (y DESC, (x + 1));
CREATE VIEW names AS SELECT b FROM owner;

SELECT ordinal_position, column_name, data_type, is_nullable, column_default, numeric_precision, numeric_precision_radix, numeric_scale, datetime_precision
FROM information_schema.columns WHERE table_name = 'pet' ORDER BY 1;
--> 1, 'id', 'bigint', 'NO', NULL, 64, 2, 0, NULL
--> 2, 'weight', 'numeric', 'NO', '1.5', 5, 10, 2, NULL
--> 3, 'born', 'timestamp without time zone', 'YES', NULL, NULL, NULL, NULL, 3
--> 4, 'x', 'integer', 'YES', NULL, 32, 2, 0, NULL
--> 5, 'y', 'text', 'YES', NULL, NULL, NULL, NULL, NULL
SELECT column_name, identity_generation, identity_start, identity_increment FROM information_schema.columns WHERE is_identity = 'YES';
--> 'id', 'ALWAYS', 5, 1
SELECT data_type, character_maximum_length, character_octet_length, declared_type FROM information_schema.columns WHERE table_name = 'names';
--> 'character varying', 8, 32, 'VARCHAR(8)'
SELECT sequence_name, start_value, next_value, owner_table, owner_column, is_identity FROM information_schema.sequences;
--> 'pet_id_seq', 5, 5, 'pet', 'id', 'YES'

-- The standard's way from a foreign key to the columns that it points at.
SELECT child.column_name, parent.table_name, parent.column_name, r.delete_rule
FROM information_schema.referential_constraints r
JOIN information_schema.key_column_usage child USING (constraint_catalog, constraint_schema, constraint_name)
JOIN information_schema.key_column_usage parent
  ON parent.constraint_name = r.unique_constraint_name AND parent.ordinal_position = child.position_in_unique_constraint
ORDER BY child.ordinal_position;
--> 'x', 'owner', 'a', 'SET NULL'
--> 'y', 'owner', 'b', 'SET NULL'
SELECT column_name, referenced_column_name, referenced_constraint_name FROM information_schema.key_column_usage WHERE constraint_name = 'owned';
--> 'x', 'a', 'owner_key'
--> 'y', 'b', 'owner_key'
SELECT constraint_name, table_name, column_name FROM information_schema.constraint_column_usage WHERE constraint_name IN ('heavy', 'owned');
--> 'heavy', 'pet', 'weight'
--> 'heavy', 'pet', 'x'
--> 'owned', 'owner', 'a'
--> 'owned', 'owner', 'b'
SELECT index_name, is_primary_key, ordinal_position, column_name, expression, ordering FROM information_schema.index_columns WHERE table_name = 'pet';
--> 'pet_pkey', 'YES', 1, 'id', NULL, 'ASC'
--> 'by_y', 'NO', 1, 'y', NULL, 'DESC'
--> 'by_y', 'NO', 2, NULL, 'x + 1', 'ASC'
SELECT table_type FROM INFORMATION_SCHEMA.TABLES WHERE table_schema = 'information_schema' AND table_name = 'columns';
--> 'VIEW'

-- A test of table_name reads only the tables that can pass it.
CREATE TABLE "PE_T" (a INT);
SELECT table_name FROM information_schema.tables WHERE lower(table_name) = lower(?);
--bind 'pe_T'
--plan by table_name
--> 'PE_T'
SELECT table_name FROM information_schema.tables WHERE table_name ILIKE 'pe_%';
--> 'PE_T'
--> 'pet'
SELECT table_name FROM information_schema.tables WHERE upper(table_name) LIKE 'PE!_%' ESCAPE '!';
--> 'PE_T'
SELECT table_name FROM information_schema.tables WHERE table_name = 'pe_t';
SELECT t.table_name, (SELECT count(*) FROM information_schema.columns c WHERE c.table_name = t.table_name)
FROM information_schema.tables t WHERE t.table_name LIKE 'p%';
--> 'pet', 5
SELECT constraint_name FROM information_schema.constraint_column_usage WHERE table_name = 'owner' AND column_name = 'a';
--> 'owner_key'
--> 'owned'

COMMENT ON SCHEMA public IS 'schema';
COMMENT ON TABLE pet IS 'Ann''s table';
COMMENT ON COLUMN public.pet.x IS 'column';
COMMENT ON COLUMN pet.y IS 'soon gone';
COMMENT ON COLUMN pet.y IS NULL;
COMMENT ON VIEW names IS 'view';
COMMENT ON COLUMN names.b IS 'view column';
COMMENT ON SEQUENCE pet_id_seq IS 'sequence';
COMMENT ON INDEX by_y IS 'index';
COMMENT ON CONSTRAINT heavy ON pet IS 'check';
COMMENT ON CONSTRAINT owned ON pet IS 'foreign key';
COMMENT ON TABLE absent IS 'x';
--error 42P01
COMMENT ON TABLE names IS 'x';
--error 42809
COMMENT ON COLUMN pet.absent IS 'x';
--error 42703
COMMENT ON COLUMN x IS 'x';
--error 42601
COMMENT ON CONSTRAINT absent ON pet IS 'x';
--error 42704
ALTER TABLE pet RENAME TO animal;
CREATE OR REPLACE VIEW names AS SELECT b, a FROM owner;
--reopen
SELECT remarks FROM (
  SELECT schema_name AS place, remarks FROM information_schema.schemata
  UNION ALL SELECT table_schema, remarks FROM information_schema.tables
  UNION ALL SELECT table_schema, remarks FROM information_schema.columns
  UNION ALL SELECT sequence_schema, remarks FROM information_schema.sequences
  UNION ALL SELECT table_schema, remarks FROM information_schema.indexes
  UNION ALL SELECT table_schema, remarks FROM information_schema.table_constraints) AS everything
WHERE place = 'public' AND remarks IS NOT NULL;
--> 'schema'
--> 'Ann''s table'
--> 'column'
--> 'view'
--> 'view column'
--> 'sequence'
--> 'index'
--> 'check'
--> 'foreign key'
CHECK DATABASE;
