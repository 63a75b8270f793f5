CREATE TABLE outbox (
  id             uuid        PRIMARY KEY,
  position       bigint      GENERATED ALWAYS AS IDENTITY,
  type           text        NOT NULL,
  payload        json        NOT NULL,
  occurred_at    timestamptz NOT NULL,
  correlation_id text,
  sent_at        timestamptz
);
CREATE INDEX outbox_unsent ON outbox (position) WHERE sent_at IS NULL;
