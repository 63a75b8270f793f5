ALTER TABLE accounts ADD COLUMN holder text;
CREATE INDEX accounts_by_holder ON accounts (holder, position);
