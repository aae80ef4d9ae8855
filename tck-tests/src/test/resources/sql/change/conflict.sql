CREATE TABLE stock (
  id INTEGER PRIMARY KEY,
  sku TEXT CONSTRAINT one_sku UNIQUE,
  amount INTEGER NOT NULL DEFAULT 1 CHECK (amount < 100),
  mail TEXT
);
CREATE UNIQUE INDEX one_mail ON stock (lower(mail));
INSERT INTO stock VALUES (1, 'a', 10, 'Ann'), (2, 'b', 20, NULL);

-- DO NOTHING
INSERT INTO stock (id, sku) VALUES (1, 'x'), (3, 'a'), (4, 'd'), (4, 'e'), (5, NULL) ON CONFLICT DO NOTHING RETURNING id;
--> 4
--> 5
INSERT INTO stock (id, sku) VALUES (6, 'a') ON CONFLICT (id) DO NOTHING;
--error 23505 constraint "one_sku"
INSERT INTO stock (id, sku) VALUES (1, 'a') ON CONFLICT ON CONSTRAINT one_sku DO NOTHING;
--count 0
INSERT INTO stock (id, amount) VALUES (1, NULL) ON CONFLICT DO NOTHING;
--error 23502

-- DO UPDATE
INSERT INTO stock (id, sku, amount) VALUES (7, 'a', 5), (8, 'h', 6)
ON CONFLICT (sku) DO UPDATE SET amount = stock.amount + excluded.amount RETURNING id, sku, amount;
--> 1, 'a', 15
--> 8, 'h', 6
INSERT INTO stock AS s (id, amount) VALUES (1, 12), (2, 30)
ON CONFLICT (id) DO UPDATE SET amount = excluded.amount WHERE excluded.amount > s.amount;
--count 1
INSERT INTO stock (id, mail) VALUES (9, 'ANN')
ON CONFLICT (LOWER(mail)) DO UPDATE SET (mail, amount) = (excluded.mail, DEFAULT) RETURNING *;
--> 1, 'a', 1, 'ANN'
INSERT INTO stock (id) VALUES (?) ON CONFLICT (id) DO UPDATE SET id = ?, sku = ? || stock.sku RETURNING id, sku;
--bind 4, '40', 'new '
--> 40, 'new d'
INSERT INTO stock (id) SELECT 5 ON CONFLICT (id) DO UPDATE SET amount = DEFAULT;
--count 1
INSERT INTO stock (id) VALUES (5) ON CONFLICT (id) DO UPDATE SET amount = (SELECT max(amount) FROM stock) RETURNING amount;
--> 30
INSERT INTO stock (id) VALUES (1) ON CONFLICT (id) DO UPDATE SET amount = 100;
--error 23514
INSERT INTO stock (id) VALUES (1) ON CONFLICT (id) DO UPDATE SET sku = 'b';
--error 23505 constraint "one_sku"

-- No row is written twice
INSERT INTO stock (id) VALUES (1), (1) ON CONFLICT (id) DO UPDATE SET amount = stock.amount;
--error 21000
INSERT INTO stock (id) VALUES (70), (70) ON CONFLICT (id) DO UPDATE SET amount = 2;
--error 21000

INSERT INTO stock (id) VALUES (1) ON CONFLICT (amount) DO NOTHING;
--error 42P10
INSERT INTO stock (id) VALUES (1) ON CONFLICT (id, sku) DO NOTHING;
--error 42P10
INSERT INTO stock (id) VALUES (1) ON CONFLICT ON CONSTRAINT absent DO NOTHING;
--error 42704
INSERT INTO stock (id) VALUES (1) ON CONFLICT DO UPDATE SET amount = 1;
--error 42601
INSERT INTO stock (id) VALUES (1) ON CONFLICT (id) DO UPDATE SET (sku, mail) = (SELECT 'a', 'b');
--error 0A001
SELECT id, sku, amount FROM stock ORDER BY id;
--> 1, 'a', 1
--> 2, 'b', 30
--> 5, NULL, 30
--> 8, 'h', 6
--> 40, 'new d', 1

-- The columns of a key may come in any order
CREATE TABLE pair (a INTEGER, b INTEGER, n INTEGER DEFAULT 0, PRIMARY KEY (a, b));
INSERT INTO pair VALUES (1, 2);
INSERT INTO pair VALUES (1, 2) ON CONFLICT (b, a) DO UPDATE SET n = pair.n + 1 RETURNING *;
--> 1, 2, 1

CHECK DATABASE;

-- ON CONFLICT and RETURNING read the statement's WITH queries, which see the table as it was.
CREATE TABLE tally (id INTEGER PRIMARY KEY, n INTEGER);
INSERT INTO tally VALUES (1, 10), (2, 20);
WITH total AS (SELECT sum(n) AS n FROM tally), tally AS (SELECT 0 AS unused)
INSERT INTO tally VALUES (1, 0), (2, 0), (3, 0)
ON CONFLICT (id) DO UPDATE SET n = tally.n + (SELECT n FROM total) WHERE (SELECT n FROM total) > 0
RETURNING *, (SELECT a.n + b.n FROM total a, total b);
--> 1, 40, 60
--> 2, 50, 60
--> 3, 0, 60
WITH dice AS (SELECT random() AS n) INSERT INTO tally SELECT 4, n FROM dice RETURNING id;
--> 4
WITH dice AS (SELECT random() AS n) INSERT INTO tally SELECT 5, n FROM dice RETURNING (SELECT n FROM dice);
--error 0A001 volatile
