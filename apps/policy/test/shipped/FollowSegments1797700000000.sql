ALTER TABLE policies ADD COLUMN segment_asked_at timestamptz;
CREATE TABLE segment_changes (
  customer_id text        PRIMARY KEY,
  segment     text        NOT NULL,
  changed_at  timestamptz NOT NULL
);
