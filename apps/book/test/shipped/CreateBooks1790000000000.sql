CREATE TABLE books (
  id           uuid    PRIMARY KEY,
  position     bigint  GENERATED ALWAYS AS IDENTITY,
  name         text    NOT NULL,
  author       text    NOT NULL,
  author_key   text    NOT NULL,
  page_count   integer NOT NULL CONSTRAINT books_page_count_range CHECK (page_count BETWEEN 1 AND 100000),
  isbn         text    CONSTRAINT books_isbn_unique UNIQUE,
  catalogue_id text    CONSTRAINT books_catalogue_id_unique UNIQUE
);
CREATE INDEX books_in_order ON books (position);
CREATE INDEX books_by_author ON books (author_key, position);
