import type { DomainEvent, Outbox } from '@strata/domain';
import { inject, injectable } from 'inversify';
import { IsNull } from 'typeorm';
import { Database } from '../database';
import { originFromText, originToText } from './event-origin';
import { OutboxRow } from './outbox.schema';

/**
 * `Outbox` on Postgres. An event joins the current transaction, and a claim skips events that another replica
 * holds.
 */
@injectable()
export class PostgresOutbox implements Outbox {
  constructor(@inject(Database) private readonly database: Database) {}

  async add(event: DomainEvent<object>): Promise<void> {
    const { traceContext, ...row } = event;
    await this.database.table(OutboxRow).insert({ ...row, correlationId: originToText(event) });
  }

  async claimNext(): Promise<DomainEvent | undefined> {
    const row = await this.database.table(OutboxRow).findOne({
      where: { sentAt: IsNull() },
      order: { position: 'ASC' },
      lock: { mode: 'pessimistic_write', onLocked: 'skip_locked' },
    });
    if (!row) return undefined;
    const { position, sentAt, ...event } = row;
    return { ...event, ...originFromText(event.correlationId) };
  }

  async markSent(id: string, sentAt: Date): Promise<void> {
    await this.database.table(OutboxRow).update({ id }, { sentAt });
  }
}
