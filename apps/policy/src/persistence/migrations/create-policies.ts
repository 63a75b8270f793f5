import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreatePolicies implements MigrationInterface {
  readonly name = 'CreatePolicies1790000000000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE policies (
        contract_id      text        PRIMARY KEY,
        customer_id      text        NOT NULL,
        customer_segment text        NOT NULL,
        signed_at        timestamptz NOT NULL
      )
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE policies');
  }
}
