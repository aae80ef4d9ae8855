-- For a sample that crashes. Setting the header's labels takes a checkpoint, so all that follows,
-- in this part and the later ones, is only in the log.

-- [write]
CREATE TABLE account (id SERIAL PRIMARY KEY, owner TEXT UNIQUE, balance INTEGER);
INSERT INTO account (owner, balance) VALUES ('ann', 100), ('ben', 50), ('cy', 0);
CREATE TABLE emptied (n INTEGER);
INSERT INTO emptied VALUES (1), (2);
CREATE TABLE dropped (body TEXT);
INSERT INTO dropped VALUES (repeat('d', 2000));
SET application_id = -12345;
SET user_version = 7;
BEGIN;
UPDATE account SET balance = balance - 30 WHERE owner = 'ann';
UPDATE account SET balance = balance + 30 WHERE owner = 'ben';
COMMIT;
DELETE FROM account WHERE owner = 'cy';
INSERT INTO account (owner, balance) VALUES ('dee', 5);
BEGIN;
DELETE FROM account;
ROLLBACK;
TRUNCATE emptied;
INSERT INTO emptied VALUES (3);
DROP TABLE dropped;
ALTER TABLE account ADD currency CHAR(3) DEFAULT 'EUR';
CREATE INDEX account_balance ON account (balance);

-- [checkpoint]
SELECT table_name FROM information_schema.tables WHERE table_schema NOT IN ('information_schema', 'scdb');
--> 'account'
--> 'dropped'
--> 'emptied'
SELECT * FROM account;
--> 1, 'ann', 100
--> 2, 'ben', 50
--> 3, 'cy', 0

-- [read]
SELECT * FROM account;
--> 1, 'ann', 70, 'EUR'
--> 2, 'ben', 80, 'EUR'
--> 4, 'dee', 5, 'EUR'
SELECT id FROM account WHERE owner = 'dee';
--> 4
--plan account_owner_key
SELECT id FROM account WHERE balance = 80;
--> 2
--plan account_balance
SELECT * FROM emptied;
--> 3
SELECT * FROM dropped;
--error 42P01
SELECT * FROM unfinished;
--error 42P01
SHOW user_version;
--> 7
SHOW application_id;
--> -12345

-- [change]
INSERT INTO account (owner) VALUES ('dee');
--error 23505
INSERT INTO account (owner, balance) VALUES ('cy', 1);
INSERT INTO emptied VALUES (4);

-- [reread]
SELECT id, balance, currency FROM account WHERE owner = 'cy';
--> 6, 1, 'EUR'
SELECT * FROM emptied;
--> 3
--> 4
