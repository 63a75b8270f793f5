import { isDeepStrictEqual } from 'node:util';
import { EventPublisher } from '@strata/messaging';
import { fullContext, inMemoryBroker, sweepFaults } from '@strata/testing';
import { policyApp } from '../../src/app';
import { driverOf } from '../support/driver';
import { expectForAll } from '../support/for-all';
import { stateAfter } from '../support/model';
import { anyChange, type Operation } from '../support/operations';

const sign = { kind: 'sign', contractId: 'C-1', customerId: '42' } as const;

describe('policy, with any single fault', () => {
  const app = fullContext(policyApp, { profile: inMemoryBroker });
  const { arrange, answer, state } = driverOf(app);

  it('stores a policy with its event or not at all, also when it is stopped', async () => {
    const rightEndings = [
      { status: 200, ...stateAfter(sign) },
      { status: 503, ...stateAfter(sign) },
      { status: 503, ...stateAfter() },
    ];

    await sweepFaults(app, {
      stop: true,
      arrange,
      act: () => answer(sign),
      check: async (_world, status) => expect(rightEndings).toContainEqual({ status, ...(await state()) }),
    });
  });

  it('relays events at least once and in order, also when it is stopped', async () => {
    await sweepFaults(app, {
      stop: true,
      ports: [EventPublisher],
      async arrange() {
        const publisher = arrange();
        await answer({ ...sign, contractId: 'C-2' });
        await answer({ ...sign, contractId: 'C-1' });
        return publisher;
      },
      act: () => app.runJobs(),
      check({ published }) {
        // A copy under the same id is the same event.
        const events = new Map(published.map(({ id, payload }) => [id, payload.contractId]));

        expect([...events.values()]).toEqual(['C-2', 'C-1']);
        expect(published.length).toBeLessThanOrEqual(3);
      },
    });
  });

  it('stores any segment change, or has the broker send it again', async () => {
    const anyNews = anyChange.filter(
      (change) => !isDeepStrictEqual(stateAfter(sign, change), stateAfter(sign)),
    );

    await expectForAll(anyNews, 1, (change) =>
      sweepFaults(app, {
        async arrange() {
          arrange();
          await answer(sign);
        },
        act: () => answer(change),
        async check(_world, outcome) {
          expect(await redeliverIfPostponed(outcome, change)).toBe('handled');
          expect(await state()).toEqual(stateAfter(sign, change));
        },
      }),
    );
  });

  async function redeliverIfPostponed(outcome: unknown, change: Operation) {
    return outcome === 'postponed' ? answer(change) : outcome;
  }
});
