CREATE TABLE half_done (id INTEGER);
INSERT INTO notes (id) VALUES (1);
