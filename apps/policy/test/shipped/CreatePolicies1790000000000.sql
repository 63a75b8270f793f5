CREATE TABLE policies (
  contract_id      text        PRIMARY KEY,
  customer_id      text        NOT NULL,
  customer_segment text        NOT NULL,
  signed_at        timestamptz NOT NULL
);
