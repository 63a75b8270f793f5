import { fullContext, sweepRaces } from '@strata/testing';
import fc from 'fast-check';
import { bankApp } from '../../src/app';
import { driverOf } from '../support/driver';
import { expectForAll } from '../support/for-all';
import { effectOf, succeeds } from '../support/model';
import { anyRequest, underKey, VIEWS, WRITES, type Request } from '../support/operations';

const { open, credit, debit, transfer, amend } = WRITES;
const transferBack = { ...transfer, number: '2', to: '1', cents: 13_000 } as const;

describe('two requests at once', () => {
  const app = fullContext(bankApp);
  const { arrange, send, books } = driverOf(app);

  it.each([
    ...everyPairOf({ credit, debit, transfer, transferBack, amend }),
    ...everyPairOf({ open, transferToNew: { ...transfer, to: '3' } }),
    // An optional field may take another path through the code.
    ...everyPairOf({ amendOnlyLimit: { ...amend, owner: undefined } }),
    ...everyPairOf({ amendOnlyOwner: { ...amend, limit: undefined } }),
    ...everyPairOf({ openWithoutHolder: { ...open, holder: undefined, limit: 5000 } }),
  ])('%s end as if one came after the other', async (_names, first, second) => {
    await expectSerial(first, second);
  });

  it('end so for generated callers and arguments too', async () => {
    const anyPair = fc.tuple(anyRequest, anyRequest).filter((pair) => pair.some(succeeds));

    await expectForAll(anyPair, 2, ([first, second]) => expectSerial(first, second));
  });

  it('end so under one key, and under two', async () => {
    await expectSerial(underKey('a', credit), underKey('a', debit));
    await expectSerial(underKey('a', transfer), underKey('b', transferBack));
  });

  it.each([credit, debit, transferBack])(
    'a $kind and its repeat move money once, with one answer',
    async (write) => {
      const sendUnderKey = () => send(underKey('a', write));

      await sweepRaces(app, {
        arrange,
        actors: [sendUnderKey, sendUnderKey],
        maxSwitches: 1,
        async check(_world, [first, repeat]) {
          expect([repeat.status, repeat.text]).toEqual([201, first.text]);
          expect(await books()).toEqual(effectOf(write).after);
        },
      });
    },
  );

  it.each(VIEWS)(
    'a read of the %s shows all of a transfer or none of it, and neither waits',
    async (view) => {
      await expectSerial(
        transfer,
        { kind: 'read', number: '1', view, reader: 'auditor' },
        { neverWaits: ['A', 'B'] },
      );
    },
  );

  it.each(VIEWS)("a read of the %s shows no reader what is the other's", async (view) => {
    const read = { kind: 'read', number: '1', view } as const;

    // State that readers share is in the process, and it takes a second switch to get between its uses.
    await expectSerial({ ...read, reader: 'ada' }, { ...read, reader: 'bob' }, { maxSwitches: 2 });
  });

  it('writes to different accounts do not wait for each other', async () => {
    await expectSerial(underKey('a', debit), underKey('b', { ...credit, number: '2' }), {
      neverWaits: ['A', 'B'],
    });
  });

  function expectSerial(first: Request, second: Request, options = {}) {
    return sweepRaces(app, {
      arrange,
      actors: [() => send(first), () => send(second)],
      // A lost update and a deadlock each need only one switch between the actors.
      maxSwitches: 1,
      observe: async (_world, replies) => [replies.map(withoutIds), await books()],
      ...options,
    });
  }
});

/** Each with itself too. Two requests that are both refused cannot race. */
function everyPairOf(requests: Record<string, Request>) {
  const named = Object.entries(requests);
  return named
    .flatMap(([name, first], index) =>
      named
        .slice(index)
        .map(([other, second]): [string, Request, Request] => [`${name} and ${other}`, first, second]),
    )
    .filter(([, first, second]) => succeeds(first) || succeeds(second));
}

/** Ids differ from run to run. */
function withoutIds({ status, text }: { status: number; text: string }) {
  return [status, text.replace(/[0-9a-f-]{36}/g, 'an id')];
}
