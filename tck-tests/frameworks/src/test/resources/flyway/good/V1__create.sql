/* A comment; /* nested; */ with semicolons. */
CREATE SEQUENCE numbers;
CREATE TABLE notes (id INTEGER PRIMARY KEY, body TEXT);
CREATE TABLE tags (note INTEGER REFERENCES notes, "label;" TEXT);
CREATE VIEW bodies AS SELECT body FROM notes;
INSERT INTO notes VALUES (1, 'it''s; first'), (2, E'\'; second');
