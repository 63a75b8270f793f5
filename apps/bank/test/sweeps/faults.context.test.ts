import { fullContext, sweepFaults } from '@strata/testing';
import { bankApp } from '../../src/app';
import { writesAt, type Write } from '../support/writes';

describe('with any single fault', () => {
  const app = fullContext(bankApp);
  const { arrange, send, books } = writesAt(app);

  it.each<Write>(['open', 'credit', 'debit', 'transfer', 'amend'])(
    '%s happens whole or not at all, also when the app is stopped',
    async (write) => {
      const { before, after, status } = await withoutFault(write);

      await sweepFaults(app, {
        stop: true,
        arrange,
        act: send[write],
        async check(_world, reply) {
          expect([status, 503]).toContain(reply.status);
          expect(reply.status === status ? [after] : [after, before]).toContainEqual(await books());
        },
      });
    },
  );

  it.each<Write>(['credit', 'debit', 'transfer'])(
    '%s happens exactly once for a caller who repeats it under a key',
    async (write) => {
      const { after } = await withoutFault(write);
      const sendWithKey = () => send[write]().set('Idempotency-Key', 'k');

      const faults = await sweepFaults(app, {
        arrange,
        act: sendWithKey,
        async check() {
          await sendWithKey().expect(201);

          expect(await books()).toEqual(after);
        },
      });

      expect(faults).toContainEqual(expect.stringMatching(/^after .* COMMIT$/));
    },
  );

  async function withoutFault(write: Write) {
    await arrange();
    const before = await books();
    const { status } = await send[write]();
    const after = await books();
    expect(after).not.toEqual(before);
    await app.sql('DELETE FROM entries; DELETE FROM accounts');
    return { before, after, status };
  }
});
