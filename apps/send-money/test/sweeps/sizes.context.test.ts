import { fullContext, sweepSizes } from '@strata/testing';
import { sendMoneyApp } from '../../src/app';
import { PaymentRepository } from '../../src/application/payment-repository';
import { aPayment, IBAN } from '../support/builders';
import { driverOf } from '../support/driver';
import { outsideOf, settings } from '../support/outside';

describe('send-money, however many payments it has', () => {
  const app = fullContext(sendMoneyApp, { settings });
  const { arrange } = driverOf(app);
  const { notify, send } = outsideOf(app);
  const due = aPayment();

  it('sends, reads, hears of and resumes one at the same cost', async () => {
    await sweepSizes(app, {
      async arrange(size) {
        // The job has to look past both: those that ended long ago, and those that are not due yet.
        await hasPayments(size / 2, 'COMPLETED', '2020-01-01T00:00:00Z');
        await hasPayments(size / 2, 'PAYOUT', '2040-01-01T00:00:00Z');
        await app.sql(
          `INSERT INTO idempotency_keys SELECT 'a caller', id, '', '{}', created_at FROM payments`,
        );
        await arrange({ provider: 'agrees' }, due);
      },
      async act() {
        await send(`1/${IBAN}/5`).set('Idempotency-Key', 'k').expect(200);
        await notify(due.id).expect(204);
        await app.runJobs();
        await app
          .as('send-money:read')
          .get(`/payments/${due.id}`)
          .expect(200, /COMPLETED/);
      },
    });
  });

  it('claims one batch when all are due', async () => {
    await sweepSizes(app, {
      sizes: [3, 100, 1000],
      arrange: (size) => hasPayments(size, 'PAYOUT', '2020-01-01T00:00:00Z'),
      act: () => app.get(PaymentRepository).claimDue(app.clock.now(), new Date('2040-01-01T00:00:00Z')),
    });
  });

  function hasPayments(count: number, state: string, dueAt: string) {
    return app.sql(
      `INSERT INTO payments (id, source, target, amount, state, retries, due_at, created_at)
       SELECT gen_random_uuid(), '1', '2', 5, $2, 0, $3, $3 FROM generate_series(1, $1::int)`,
      [Math.ceil(count), state, dueAt],
    );
  }
});
