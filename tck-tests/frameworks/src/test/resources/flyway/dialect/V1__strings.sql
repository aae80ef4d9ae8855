CREATE TABLE notes (body TEXT, a$b$ INTEGER);
INSERT INTO notes (body) SELECT $$a; 'b$$;
INSERT INTO notes (body) SELECT $tag$c; $$ (d$tag$;
INSERT INTO notes (body) SELECT E'e\'; f';
