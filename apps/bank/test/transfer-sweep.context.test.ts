import { fullContext, sweepFaults } from '@strata/testing';
import { bankApp } from '../src/app';
import { tellerAt } from './teller';

describe('a transfer, with any single fault', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);

  it('happens whole or not at all', async () => {
    const faults = await sweepFaults(app, {
      arrange: openAccounts,
      act: () => teller.transfer('1', '2', '30'),
      async check(_world, reply) {
        const moved = ['70.00', '30.00'];

        expect([201, 503]).toContain(reply.status);
        expect(reply.status === 201 ? [moved] : [moved, ['100.00', '0.00']]).toContainEqual(await balances());
      },
    });

    expect(faults).toContainEqual(expect.stringMatching(/^after .* COMMIT$/));
  });

  it('happens exactly once for a caller who repeats it under a key', async () => {
    const send = () => teller.transfer('1', '2', '30').set('Idempotency-Key', 'k');

    await sweepFaults(app, {
      arrange: openAccounts,
      act: send,
      async check() {
        await send().expect(201);

        expect(await balances()).toEqual(['70.00', '30.00']);
      },
    });
  });

  async function openAccounts() {
    await teller.open('1', '100');
    await teller.open('2');
  }

  async function balances() {
    return [await teller.balance('1'), await teller.balance('2')];
  }
});
