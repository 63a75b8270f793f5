import { fullContext, sweepFaults } from '@strata/testing';
import { bankApp } from '../../src/app';
import { driverOf } from '../support/driver';
import { expectForAll } from '../support/for-all';
import { effectOf, succeeds } from '../support/model';
import { anyRequest, underKey, WRITES, type Request } from '../support/operations';

describe('with any single fault', () => {
  const app = fullContext(bankApp);
  const { arrange, send, books } = driverOf(app);

  it.each(Object.values(WRITES))(
    '$kind happens whole or not at all, also when the app is stopped',
    async (write) => {
      await expectWholeOrNothing(write, { stop: true });
    },
  );

  it('a generated write happens whole or not at all', async () => {
    const anyWrite = anyRequest.filter((request) => request.kind !== 'read' && succeeds(request));

    await expectForAll(anyWrite, 1, (write) => expectWholeOrNothing(write, { stop: false }));
  });

  it.each([WRITES.credit, WRITES.debit, WRITES.transfer])(
    '$kind happens exactly once for a caller who repeats it under a key',
    async (write) => {
      const faults = await sweepFaults(app, {
        arrange,
        act: () => send(underKey('a', write)),
        async check() {
          await send(underKey('a', write)).expect(201);

          expect(await books()).toEqual(effectOf(write).after);
        },
      });

      expect(faults).toContainEqual(expect.stringMatching(/^after .* COMMIT$/));
    },
  );

  function expectWholeOrNothing(write: Request, { stop }: { stop: boolean }) {
    const { before, status, after } = effectOf(write);
    const rightEndings = [
      { status, books: after },
      { status: 503, books: before },
      { status: 503, books: after },
    ];

    return sweepFaults(app, {
      stop,
      arrange,
      act: () => send(write),
      async check(_world, reply) {
        expect(rightEndings).toContainEqual({ status: reply.status, books: await books() });
      },
    });
  }
});
