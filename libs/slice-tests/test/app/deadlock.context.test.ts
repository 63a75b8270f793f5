import { defineApp } from '@strata/app';
import { Database } from '@strata/persistence';
import { fullContext, sweepRaces } from '@strata/testing';
import { noContent, route } from '@strata/web';
import { inject, injectable } from 'inversify';
import { z } from 'zod';

let transactions = 0;

@injectable()
class LockController {
  constructor(@inject(Database) private readonly database: Database) {}

  readonly routes = [
    route({
      method: 'post',
      path: '/locks',
      summary: 'Take locks in the order given',
      body: z.array(z.int()),
      replies: { 204: noContent },
      handle: ({ body }) =>
        this.database.transaction(async () => {
          transactions++;
          for (const key of body)
            await this.database.manager.query('SELECT pg_advisory_xact_lock($1)', [key]);
          return { status: 204 as const };
        }),
    }),
  ];
}

describe('an app whose requests deadlock', () => {
  const app = fullContext(
    defineApp({
      name: 'locks',
      controllers: [LockController],
      application() {},
      schema: { entities: [], migrations: [] },
      persistence() {},
    }),
  );
  const lock = (...keys: number[]) => app.as('locks:write').post('/locks').send(keys);

  it('answers the victim with 503 and Retry-After, and does not run its work again', async () => {
    const outcomes = new Set<string>();

    await sweepRaces(app, {
      arrange: () => (transactions = 0),
      actors: [() => lock(1, 2), () => lock(2, 1)],
      allowDeadlocks: true,
      refused: ({ status }) => status === 503,
      maxSwitches: 1,
      check(_world, replies) {
        expect(transactions).toBe(2);
        for (const reply of replies) outcomes.add(`${reply.status} ${reply.get('Retry-After') ?? 'done'}`);
      },
    });

    expect(outcomes).toEqual(new Set(['204 done', '503 1']));
  });
});
