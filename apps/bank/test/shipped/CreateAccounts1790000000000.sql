CREATE TABLE accounts (
  number          text           PRIMARY KEY,
  position        bigint         GENERATED ALWAYS AS IDENTITY,
  owner           text           NOT NULL,
  balance         numeric(20, 2) NOT NULL,
  overdraft_limit numeric(20, 2) NOT NULL,
  opened_at       timestamptz    NOT NULL,
  CONSTRAINT accounts_limit_not_negative CHECK (overdraft_limit >= 0),
  CONSTRAINT accounts_within_limit CHECK (balance >= -overdraft_limit)
);
CREATE INDEX accounts_in_order ON accounts (position);

CREATE TABLE entries (
  id             uuid           PRIMARY KEY,
  position       bigint         GENERATED ALWAYS AS IDENTITY,
  account_number text           NOT NULL CONSTRAINT entries_account REFERENCES accounts,
  amount         numeric(20, 2) NOT NULL CONSTRAINT entries_not_zero CHECK (amount <> 0),
  booked_at      timestamptz    NOT NULL,
  transfer_id    uuid
);
CREATE INDEX entries_by_account ON entries (account_number, position);
