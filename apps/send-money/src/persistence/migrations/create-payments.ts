import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreatePayments implements MigrationInterface {
  readonly name = 'CreatePayments1790000000000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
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
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE payments');
  }
}
