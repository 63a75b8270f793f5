import { fullContext, inMemoryBroker, sweepRaces } from '@strata/testing';
import fc from 'fast-check';
import { policyApp } from '../../src/app';
import { driverOf } from '../support/driver';
import { expectForAll } from '../support/for-all';
import { stateAfter } from '../support/model';
import { anyChange, anySigning, type Operation } from '../support/operations';

const sign = { kind: 'sign', contractId: 'C-1', customerId: '42' } as const;
const change = {
  kind: 'change',
  customerId: '42',
  segment: 'GOLD',
  changedAt: '2031-01-02T00:00:00Z',
} as const;

describe('policy, in every order of the statements', () => {
  const app = fullContext(policyApp, { profile: inMemoryBroker });
  const { arrange, answer, state } = driverOf(app);
  const relay = () => app.runJobs();

  it('ends with the later of two segment changes', async () => {
    await expectSerial(change, { ...change, segment: 'VIP', changedAt: '2031-01-01T00:00:00Z' }, [sign]);
  });

  it('loses no segment change that races the signing', async () => {
    await expectSerial(sign, change);
  });

  it('ends as its model does for any two signings or changes', async () => {
    const anyWrite = fc.oneof(anySigning, anyChange);

    await expectForAll(fc.tuple(anyWrite, anyWrite), 2, ([first, second]) =>
      expectSerial(first, second, [sign]),
    );
  });

  it.each([
    ['two customers', '7'],
    ['two requests of one customer', '42'],
  ] as const)('stores one policy and one event when %s sign', async (_who, customerId) => {
    const post = (customerId: string) =>
      app.as('policy:write').post('/api/policy/sign').send({ contractId: 'C-1', customerId });

    await sweepRaces(app, { arrange, actors: [() => post('42'), () => post(customerId)] });
  });

  it('publishes the event of a signing that races the relay, once', async () => {
    await sweepRaces(app, {
      arrange,
      actors: [() => answer(sign), relay],
      neverWaits: ['A', 'B'],
      maxSwitches: 1,
      async check(_world, [status]) {
        await relay();

        expect(status).toBe(200);
        expect(await state()).toEqual(stateAfter(sign));
      },
    });
  });

  it('publishes an event once when two replicas relay, and neither waits for the other', async () => {
    await sweepRaces(app, {
      arrange: () => arrangeAfter([sign]),
      actors: [relay, relay],
      neverWaits: ['A', 'B'],
      maxSwitches: 1,
      check: async () => expect(await state()).toEqual(stateAfter(sign)),
    });
  });

  /** The model says what each of the two serial orders gives. */
  function expectSerial(first: Operation, second: Operation, earlier: Operation[] = []) {
    return sweepRaces(app, {
      arrange: () => arrangeAfter(earlier),
      actors: [() => answer(first), () => answer(second)],
      observe: (_world, answers) => answers,
      async check() {
        await relay();

        expect([stateAfter(...earlier, first, second), stateAfter(...earlier, second, first)]).toContainEqual(
          await state(),
        );
      },
    });
  }

  async function arrangeAfter(operations: Operation[]) {
    arrange();
    for (const operation of operations) await answer(operation);
  }
});
