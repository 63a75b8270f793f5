import { Column, Entity, Index, PrimaryColumn, type MigrationInterface, type QueryRunner } from 'typeorm';
import { positionColumn } from '../columns';

/** Maps the table of `PostgresOutbox`: each event, and when it was sent. */
@Entity('outbox')
@Index('outbox_unsent', ['position'], { where: 'sent_at IS NULL' })
export class OutboxRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column(positionColumn)
  position!: string;

  @Column('text')
  type!: string;

  @Column('json')
  payload!: Record<string, string>;

  @Column('timestamptz', { name: 'occurred_at' })
  occurredAt!: Date;

  @Column('text', { name: 'correlation_id', nullable: true })
  correlationId!: string | null;

  @Column('timestamptz', { name: 'sent_at', nullable: true })
  sentAt!: Date | null;
}

/** The migration that makes the table of `PostgresOutbox`. */
export class CreateOutbox implements MigrationInterface {
  readonly name = 'CreateOutbox1790000000002';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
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
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE outbox');
  }
}
