ALTER TABLE payments ADD COLUMN has_news boolean NOT NULL DEFAULT false;
