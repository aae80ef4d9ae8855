CREATE SCHEMA attic;
SET search_path TO "$user", attic;
SHOW search_path;
--columns search_path
--> 'attic'
SET SESSION search_path = 'public', attic;
SELECT current_schema, current_setting('SEARCH_PATH');
--> 'public', 'public'
SET search_path = attic;
RESET search_path;
SHOW search_path;
--> 'public'
SET search_path = cellar;
--error 3F000

SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SET standard_conforming_strings = off;
--error 0A001 SET cannot change it
SET TIME ZONE LOCAL;
SET TIME ZONE 'Antarctica/Troll';
--error 0A001 user.timezone
SET statement_timeout = 100;
--error 42704 setQueryTimeout
SET LOCAL search_path = attic;
--error 0A001 SET LOCAL

BEGIN ISOLATION LEVEL REPEATABLE READ;
SHOW TRANSACTION ISOLATION LEVEL;
--> 'repeatable read'
SELECT count(DISTINCT statement_timestamp()), statement_timestamp() >= now() FROM generate_series(1, 500);
--> 1, true
ABORT;
SELECT version() = 'scdb ' || current_setting('server_version'), current_database();
--> true, 'scdb'

RESET transaction_isolation;
RESET timezone;
BEGIN READ ONLY;
RESET transaction_read_only;
--error 0A001 use SET TRANSACTION
ROLLBACK;
