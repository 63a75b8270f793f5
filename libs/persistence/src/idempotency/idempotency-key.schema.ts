import { Column, Entity, Index, PrimaryColumn, type MigrationInterface, type QueryRunner } from 'typeorm';

export type StoredOutcome =
  { result: unknown } | { refusal: { code: string; message: string; details: Record<string, string> } };

/** Maps the table of `PostgresIdempotency`: each key, with the outcome of its first request. */
@Entity('idempotency_keys')
export class IdempotencyKeyRow {
  @PrimaryColumn('text')
  caller!: string;

  @PrimaryColumn('text')
  key!: string;

  @Column('text')
  fingerprint!: string;

  /** Null only inside the transaction that claims the key. `json` keeps the order of fields; `jsonb` does not. */
  @Column('json', { nullable: true })
  outcome!: StoredOutcome | null;

  @Index('idempotency_keys_by_age')
  @Column('timestamptz', { name: 'created_at' })
  createdAt!: Date;
}

/** The migration that makes the table of `PostgresIdempotency`. List it in the app's schema. */
export class CreateIdempotencyKeys implements MigrationInterface {
  readonly name = 'CreateIdempotencyKeys1790000000001';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE idempotency_keys (
        caller      text        NOT NULL,
        key         text        NOT NULL,
        fingerprint text        NOT NULL,
        outcome     json,
        created_at  timestamptz NOT NULL,
        PRIMARY KEY (caller, key)
      );
      CREATE INDEX idempotency_keys_by_age ON idempotency_keys (created_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE idempotency_keys');
  }
}
