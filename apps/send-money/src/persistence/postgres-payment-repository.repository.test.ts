import { repositorySlice } from '@strata/testing';
import { aPayment } from '../../test/support/builders';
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
    const bystander = aPayment({ state: 'PAYOUT' });
    for (const each of [payment, bystander]) await payments().add(each);

    await payments().saveIfStillAt('PAYOUT', { ...payment, state: 'COMPLETED' });
    await payments().saveIfStillAt('PAYOUT', { ...payment, retries: 1 });

    expect(await payments().find(payment.id)).toMatchObject({ state: 'COMPLETED', retries: 0 });
    expect(await payments().find(bystander.id)).toEqual(bystander);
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

  it.each([
    ['a waiting payment due now', 'PAYOUT', '13:00', '12:00'],
    ['no change to one that is due already', 'PAYOUT', '11:00', '11:00'],
    ['no change to one that has ended', 'COMPLETED', '13:00', '13:00'],
  ] as const)('makes %s', async (_case, state, before, after) => {
    const [payment, bystander] = [aPayment({ state, dueAt: at(before) }), aPayment({ dueAt: at('13:00') })];
    for (const each of [payment, bystander]) await payments().add(each);

    await payments().makeDue(payment.id, at('12:00'));

    expect(await payments().find(payment.id)).toEqual({ ...payment, dueAt: at(after) });
    expect(await payments().find(bystander.id)).toEqual(bystander);
  });

  it('lets only a try that began after the news put a payment off', async () => {
    const payment = aPayment({ state: 'PAYOUT', dueAt: at('12:01') });
    const putOff = () => payments().saveIfStillAt('PAYOUT', { ...payment, dueAt: at('13:00') });
    await payments().add(payment);
    await payments().makeDue(payment.id, at('12:00'));

    await putOff();
    expect(await payments().claimDue(at('12:00'), at('12:01'))).toEqual([payment]);

    await putOff();
    expect(await payments().claimDue(at('12:59'), at('13:00'))).toEqual([]);
  });

  it('has a schema that refuses a payment of nothing', async () => {
    await expect(payments().add(aPayment({ amount: '0' }))).rejects.toThrow('payments_amount_positive');
  });
});

describe('PostgresPaymentRepository, with real commits', () => {
  const slice = repositorySlice(sendMoneyApp, { commit: true });

  // A sweep cannot look inside the statement that picks and locks the rows.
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
