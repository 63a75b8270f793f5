import { fullContext, sweepRaces } from '@strata/testing';
import { bankApp } from '../../src/app';
import { writesAt, type Write } from '../support/writes';

const ON_ACCOUNT_1: Write[] = ['credit', 'debit', 'transfer', 'amend'];
const PAIRS = ON_ACCOUNT_1.flatMap((first, index) =>
  ON_ACCOUNT_1.slice(index).map((second): [Write, Write] => [first, second]),
);

describe('two requests at once', () => {
  const app = fullContext(bankApp);
  const { arrange, send, books } = writesAt(app);
  const withKey = (write: Write, key: string) => () => send[write]().set('Idempotency-Key', key);

  // A lost update and a deadlock each need only one switch between the actors.
  const race = { arrange, maxSwitches: 1 };

  /** The amounts in each reply count too. Ids differ from run to run, so they are left out. */
  async function observe(_world: void, replies: { status: number; text: string }[]) {
    return [replies.map(({ status, text }) => [status, text.match(/-?\d+\.\d\d\b/g)]), await books()];
  }

  it.each<[Write, Write]>([
    ...PAIRS,
    ['transfer', 'transferBack'],
    ['amend', 'transferBack'],
    ['open', 'open'],
    ['open', 'transferToNew'],
  ])('%s and %s end as if one came after the other', async (first, second) => {
    await sweepRaces(app, { ...race, actors: [send[first], send[second]], observe });
  });

  it.each<[Write, string, Write, string]>([
    ['credit', 'a', 'debit', 'a'],
    ['transfer', 'a', 'transferBack', 'b'],
  ])('%s under the key %s and %s under %s do so too', async (first, key, second, otherKey) => {
    await sweepRaces(app, { ...race, actors: [withKey(first, key), withKey(second, otherKey)], observe });
  });

  it.each<[Write, string]>([
    ['credit', ': 105.00 = 100.00 + 5.00'],
    ['debit', ': -20.00 = 100.00 + -120.00'],
    ['transferBack', ': 230.00 = 100.00 + 130.00'],
  ])('%s and its repeat under one key move money once, with one answer', async (write, booked) => {
    await sweepRaces(app, {
      ...race,
      actors: [withKey(write, 'k'), withKey(write, 'k')],
      async check(_world, [first, repeat]) {
        expect([repeat.status, repeat.text]).toEqual([201, first.text]);
        expect(await books()).toContainEqual(expect.stringContaining(booked));
      },
    });
  });

  it.each(['/accounts', '/accounts/1', '/accounts/1/entries', '/accounts/1/statement'])(
    'GET %s shows all of a transfer or none of it, and neither waits',
    async (path) => {
      await sweepRaces(app, {
        ...race,
        actors: [send.transfer, () => app.as('bank:read').get(path).expect(200)],
        neverWaits: ['A', 'B'],
        observe,
      });
    },
  );

  it('writes to different accounts do not wait for each other', async () => {
    const creditOther = () =>
      app.as('bank:write').post('/accounts/2/credits').set('Idempotency-Key', 'b').send({ amount: '1' });

    await sweepRaces(app, {
      ...race,
      actors: [withKey('debit', 'a'), creditOther],
      neverWaits: ['A', 'B'],
      observe,
    });
  });
});
