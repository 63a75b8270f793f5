import { repositorySlice } from '@strata/testing';
import { aPayment } from '../../test/builders';
import { sendMoneyApp } from '../app';
import { PaymentRepository } from '../application/payment-repository';

const at = (time: string) => new Date(`2031-03-01T${time}Z`);

describe('PostgresPaymentRepository', () => {
  const slice = repositorySlice(sendMoneyApp);
  const payments = () => slice.get(PaymentRepository);

  it('finds what it stored', async () => {
    const payment = aPayment({
      amount: '999999999999.99',
      refusal: { code: 'NO', message: 'Any\0text' },
      correlationId: 'a',
    });
    await payments().add(payment);

    expect(await payments().find(payment.id)).toEqual(payment);
    expect(await payments().find('not a uuid')).toBeUndefined();
  });

  it('does not let a slow replica turn a payment back', async () => {
    const payment = aPayment({ state: 'PAYOUT' });
    await payments().add(payment);

    await payments().saveIfStillAt('PAYOUT', { ...payment, state: 'COMPLETED' });
    await payments().saveIfStillAt('PAYOUT', { ...payment, retries: 1 });

    expect(await payments().find(payment.id)).toMatchObject({ state: 'COMPLETED', retries: 0 });
  });

  it('claims the pending payments that are due, and again only when the claim has run out', async () => {
    const due = (['TRANSFER', 'DEBIT', 'PAYOUT', 'REFUND'] as const).map((state) =>
      aPayment({ state, dueAt: at('12:00') }),
    );
    const others = [aPayment({ dueAt: at('13:00') }), aPayment({ state: 'COMPLETED', dueAt: at('11:00') })];
    for (const payment of [...due, ...others]) await payments().add(payment);

    expect(await payments().claimDue(at('12:00'), at('12:01'))).toHaveLength(4);
    expect(await payments().claimDue(at('12:00:59'), at('12:02'))).toHaveLength(0);
    expect(await payments().claimDue(at('12:01'), at('12:02'))).toHaveLength(4);
  });

  it('has a schema that refuses a payment of nothing', async () => {
    await expect(payments().add(aPayment({ amount: '0' }))).rejects.toThrow('payments_amount_positive');
  });

  it('has migrations that match the mappings and can be undone', async () => {
    expect(await slice.schemaDrift()).toEqual([]);
    expect(await slice.leftAfterMigratingDown()).toEqual([]);
  });
});

describe('PostgresPaymentRepository, with real commits', () => {
  const slice = repositorySlice(sendMoneyApp, { commit: true });

  it('gives each payment to one of the replicas that claim at once', async () => {
    const payments = slice.get(PaymentRepository);
    await Promise.all(Array.from({ length: 30 }, () => payments.add(aPayment({ dueAt: at('12:00') }))));

    const batches = await Promise.all(
      Array.from({ length: 5 }, () => payments.claimDue(at('12:00'), at('12:01'))),
    );

    expect(batches.flat()).toHaveLength(30);
    expect(new Set(batches.flat().map(({ id }) => id)).size).toBe(30);
  });
});
