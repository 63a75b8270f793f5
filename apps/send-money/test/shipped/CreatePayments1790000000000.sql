CREATE TABLE payments (
  id             uuid           PRIMARY KEY,
  source         text           NOT NULL,
  target         text           NOT NULL,
  amount         numeric(20, 2) NOT NULL CONSTRAINT payments_amount_positive CHECK (amount > 0),
  state          text           NOT NULL,
  refusal        json,
  retries        integer        NOT NULL,
  due_at         timestamptz    NOT NULL,
  created_at     timestamptz    NOT NULL,
  correlation_id text,
  CONSTRAINT payments_state_known
    CHECK (state IN ('TRANSFER', 'DEBIT', 'PAYOUT', 'REFUND', 'COMPLETED', 'FAILED', 'REFUNDED'))
);
CREATE INDEX payments_due ON payments (due_at) WHERE state IN ('TRANSFER', 'DEBIT', 'PAYOUT', 'REFUND');
